package io.jumpwatch.models.returns.garch;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.random.RandomGenerator;

/**
 * ARCH (Engle, 1982), GARCH (Bollerslev, 1986) and its asymmetric form (Glosten, Jagannathan and
 * Runkle, 1993), with a constant mean and normal or Student t errors. Thread-safe. Parameters are
 * per period, in the units of the returns.
 */
public final class Garch implements Model {
  private static final int RETURNS_PER_PARAMETER = 10;
  private static final int LONGEST_FORECAST = 10_000;

  @Override
  public String name() {
    return "garch";
  }

  @Override
  public Data data() {
    return Data.LOG_RETURNS;
  }

  @Override
  public List<String> methods() {
    return List.of("mle");
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        new Setting("arch", "Q", "lags of the squared residual, 1 to 10. Default: 1."),
        new Setting("garch", "P", "lags of the variance, 0 (ARCH) to 10. Default: 1."),
        new Setting(
            "form", "NAME", "symmetric (default), or gjr, in which falls weigh differently."),
        new Setting("errors", "NAME", "normal (default) or t."),
        new Setting(
            "select",
            "NAME",
            "choose the order by aic, bic or hq, up to --arch and --garch (then 2 by default)."),
        new Setting("forecast", "N", "periods of volatility to forecast. Default: 10."));
  }

  @Override
  public Fit fit(Request request) {
    boolean select = request.settings().containsKey("select");
    Criterion criterion =
        Criterion.valueOf(request.choice("select", "aic", "bic", "hq").toUpperCase(Locale.ROOT));
    Layout largest =
        new Layout(
            request.count("arch", select ? 2 : 1, 1, Layout.MOST_LAGS),
            request.count("garch", select ? 2 : 1, 0, Layout.MOST_LAGS),
            request.choice("errors", "normal", "t").equals("t"),
            request.choice("form", "symmetric", "gjr").equals("gjr"));
    int horizon = request.count("forecast", 10, 0, LONGEST_FORECAST);
    Standardised returns = Standardised.of(request.values(RETURNS_PER_PARAMETER * largest.size()));

    List<Layout> layouts = select ? upTo(largest) : List.of(largest);
    List<Maximum> maxima = new ArrayList<>();
    for (Layout layout : layouts) {
      maxima.add(
          new Search(layout, returns.values())
              .run(share -> request.progress().accept((maxima.size() + share) / layouts.size())));
    }
    Maximum best =
        Collections.min(
            maxima,
            Comparator.comparing((Maximum maximum) -> !maximum.converged())
                .thenComparingDouble(maximum -> returns.score(criterion, maximum)));

    Fit.Builder fit = new Fit.Builder(this, request, returns.values().length);
    new Report(fit, returns, best).write(horizon, request.periodsPerYear());
    if (select) {
      fit.detail("selectedBy", criterion.label())
          .detail("orders", maxima.stream().map(maximum -> Report.row(returns, maximum)).toList());
    }
    return fit.build();
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    return new VarianceRecursion(parameters, fit.state()).path(random);
  }

  private static List<Layout> upTo(Layout largest) {
    List<Layout> layouts = new ArrayList<>();
    for (int arch = 1; arch <= largest.arch(); arch++) {
      for (int garch = 0; garch <= largest.garch(); garch++) {
        layouts.add(new Layout(arch, garch, largest.student(), largest.asymmetric()));
      }
    }
    return layouts;
  }
}
