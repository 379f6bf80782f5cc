package io.jumpwatch.bench.garch;

import io.jumpwatch.bench.rscript.Rscript;
import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.returns.garch.Garch;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.hipparchus.stat.StatUtils;
import picocli.CommandLine.Command;

/** Times warm GARCH(1,1) fits here and in R, on the DEM/GBP returns that come with fGarch. */
@Command(name = "garch", description = "Time a warm GARCH(1,1) fit beside R fGarch.")
public final class GarchSpeed implements Callable<Integer> {
  private static final double TARGET = 10;
  private static final double AGREEMENT = 1e-3;
  private static final int FITS = 200;

  /** Prints the series, then for each law of errors the median seconds and the log-likelihood. */
  private static final String SCRIPT =
      """
      data(dem2gbp); x <- dem2gbp[, 1]
      say(x)
      for (law in c('norm', 'std')) {
        fit <- function() garchFit(~ garch(1, 1), x, cond.dist = law, trace = FALSE)
        for (i in 1:3) warm <- fit()
        say(c(median(replicate(11, system.time(fit())[['elapsed']])), -warm@fit$llh))
      }
      """;

  @Override
  public Integer call() throws InterruptedException {
    List<double[]> baseline;
    try {
      baseline = Rscript.run("fGarch", SCRIPT);
    } catch (IOException e) {
      System.err.println("error: " + e.getMessage());
      return 2;
    }
    System.out.println("errors  fGarch, ms  Jumpwatch, ms   ratio  log-likelihoods");
    boolean normal = compare("normal", baseline.get(0), baseline.get(1));
    boolean student = compare("t", baseline.get(0), baseline.get(2));
    if (!(normal && student)) {
      System.err.println("failed: a fit is under 10 times as fast as fGarch, or differs from it");
      return 1;
    }
    return 0;
  }

  private static boolean compare(String errors, double[] returns, double[] baseline) {
    Model model = new Garch();
    Request request = Request.of(returns, 252, "mle").with(Map.of("errors", errors));
    Fit fit = model.fit(request);
    double[] seconds = new double[2 * FITS];
    for (int i = 0; i < seconds.length; i++) {
      long start = System.nanoTime();
      fit = model.fit(request);
      seconds[i] = (System.nanoTime() - start) / 1e9;
    }
    double median = StatUtils.percentile(seconds, FITS, FITS, 50);
    double logLikelihood = Objects.requireNonNull(fit.logLikelihood());
    double ratio = baseline[0] / median;
    System.out.printf(
        Locale.ROOT,
        "%-6s  %10.1f  %13.2f  %6.1f  %.4f and %.4f%n",
        errors,
        1e3 * baseline[0],
        1e3 * median,
        ratio,
        baseline[1],
        logLikelihood);
    return ratio >= TARGET && Math.abs(logLikelihood - baseline[1]) < AGREEMENT;
  }
}
