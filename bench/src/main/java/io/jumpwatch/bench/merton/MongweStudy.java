package io.jumpwatch.bench.merton;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.fit.Seeds;
import io.jumpwatch.models.returns.merton.Merton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Repeats Mongwe's (2015) study: simulates Merton's model and fits it by every method. */
@Command(name = "mongwe", description = "Merton's model, simulated and fitted by four methods.")
public final class MongweStudy implements Runnable {
  private static final Model MERTON = new Merton();
  private static final int DAYS = 252;
  private static final List<String> NAMES =
      List.of("logDrift", "sigma", "jumpsPerPeriod", "jumpMean", "jumpSd");

  @Spec private CommandSpec spec;

  @Option(names = "--simulations", description = "Of each market (default: 1000).")
  private int simulations = 1000;

  @Option(names = "--years", description = "Of daily returns (default: 14).")
  private int years = 14;

  @Option(
      names = "--single-jumps",
      description = "Simulate at most one jump a day, as the paper's figures suggest that it did.")
  private boolean single;

  @Override
  public void run() {
    if (simulations < 1 || simulations > 100_000 || years < 1 || years > 1000) {
      throw new ParameterException(
          spec.commandLine(), "--simulations must be from 1 to 100000, and --years from 1 to 1000");
    }
    study("Large jumps", 0.05, 0.2, 0.3, 0.05, 0.07);
    study("Small jumps", 0.05, 0.2, 0.07, 0.005, 0.03);
  }

  private void study(String title, double... values) {
    Request request = Request.of(new double[0], DAYS, single ? "em" : "mle");
    Fit.Builder builder = new Fit.Builder(MERTON, request, 0);
    IntStream.range(0, values.length).forEach(i -> builder.parameter(NAMES.get(i), values[i]));
    if (single) {
      builder.parameter("jumpsPerPeriod", -Math.expm1(-values[2]));
    }
    Fit truth = builder.build();
    long start = System.nanoTime();
    AtomicInteger done = new AtomicInteger();
    List<List<Fit>> fits =
        IntStream.range(0, simulations).parallel().mapToObj(k -> trial(truth, k, done)).toList();
    System.out.printf(
        Locale.ROOT,
        "%s: %d simulations of %d years in %.1f s%n%n",
        title,
        simulations,
        years,
        (System.nanoTime() - start) / 1e9);
    System.out.println("| Parameter | True | Method | Fits | Median | 2.5% | 97.5% | Covered |");
    System.out.println("|---|---|---|---|---|---|---|---|");
    for (String name : NAMES) {
      for (String method : MERTON.methods()) {
        List<Fit> own =
            fits.stream()
                .flatMap(List::stream)
                .filter(fit -> fit.method().equals(method) && fit.converged())
                .toList();
        System.out.println(row(name, truth.parameter(name), method, own));
      }
    }
    System.out.println();
  }

  private List<Fit> trial(Fit truth, int number, AtomicInteger done) {
    Path path = MERTON.path(truth, truth.parameters(), Seeds.stream(1, number));
    double[] returns = new double[years * DAYS];
    Arrays.setAll(returns, i -> path.next());
    List<Fit> fits = new ArrayList<>();
    MERTON.methods().forEach(method -> fits.add(MERTON.fit(Request.of(returns, DAYS, method))));
    int count = done.incrementAndGet();
    if (count % 100 == 0) {
      System.err.println(count + " of " + simulations);
    }
    return fits;
  }

  private static String row(String name, double truth, String method, List<Fit> fits) {
    double[] values = fits.stream().mapToDouble(fit -> fit.parameter(name)).toArray();
    List<String> cells = new ArrayList<>(List.of(name, figure(truth), method, "" + fits.size()));
    for (double percent : new double[] {50, 2.5, 97.5}) {
      cells.add(fits.isEmpty() ? "" : figure(StatUtils.percentile(values, percent)));
    }
    List<Fit.Interval> intervals =
        fits.stream().map(fit -> fit.intervals().get(name)).filter(Objects::nonNull).toList();
    double covered = intervals.stream().filter(interval -> interval.contains(truth)).count();
    cells.add(
        intervals.isEmpty()
            ? ""
            : String.format(Locale.ROOT, "%.1f%%", 100 * covered / intervals.size()));
    return "| " + String.join(" | ", cells) + " |";
  }

  private static String figure(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }
}
