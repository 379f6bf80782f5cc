package io.jumpwatch.bench.risk;

import io.jumpwatch.bench.rscript.Rscript;
import io.jumpwatch.models.risk.factormodel.History;
import io.jumpwatch.models.risk.factormodel.Window;
import io.jumpwatch.models.risk.quantile.Quadratic;
import io.jumpwatch.models.risk.quantile.QuantileRegression;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Times 19 quantile regressions of each stock here and in R, on one thread, and compares them. */
@Command(name = "quantile", description = "Time 19 quantiles of each stock beside R quantreg.")
public final class QuantileSpeed implements Callable<Integer> {
  private static final int ROUNDS = 5;
  private static final double AGREEMENT = 1e-9;

  /** Calls the solvers directly, which spares R the cost of its formulas. */
  private static final String SCRIPT =
      """
      d <- as.matrix(read.table('%s')); m <- d[1, ]; x <- cbind(1, m, m^2)
      every <- function(solver) sapply(2:nrow(d), function(i) { y <- d[i, ]
        sapply(1:19 / 20, function(q) suppressWarnings(solver(x, y, q))$coefficients) })
      say(every(rq.fit.br))
      for (solver in c(rq.fit.br, rq.fit.fnb)) say(median(replicate(%d, system.time(every(solver))[['elapsed']])))
      """;

  @Mixin private Universe universe;

  @Override
  public Integer call() throws IOException, InterruptedException {
    History history = universe.history();
    Window returns = Window.of(history, history.dates().size() - 1, history.dates().size());
    List<double[]> baseline;
    Path data = Files.createTempFile("jumpwatch-returns", ".txt");
    try {
      Files.write(
          data,
          Stream.concat(Stream.of(returns.market()), Arrays.stream(returns.complete()))
              .map(
                  row ->
                      Arrays.stream(row)
                          .mapToObj(Double::toString)
                          .collect(Collectors.joining(" ")))
              .toList());
      baseline =
          Rscript.run("quantreg", SCRIPT.formatted(data.toString().replace('\\', '/'), ROUNDS));
    } catch (IOException e) {
      System.err.println("error: " + e.getMessage());
      return 2;
    } finally {
      Files.delete(data);
    }

    double[] seconds = new double[1 + ROUNDS];
    double[] coefficients = {};
    for (int round = 0; round < seconds.length; round++) {
      long start = System.nanoTime();
      coefficients = fitAll(returns);
      seconds[round] = (System.nanoTime() - start) / 1e9;
    }
    double difference = 0;
    for (int i = 0; i < coefficients.length; i++) {
      double theirs = baseline.get(0)[i];
      difference =
          Math.max(difference, Math.abs(coefficients[i] - theirs) / Math.max(1, Math.abs(theirs)));
    }
    double warm = StatUtils.percentile(seconds, 1, ROUNDS, 50);
    double best = Math.min(baseline.get(1)[0], baseline.get(2)[0]);
    System.out.printf(
        Locale.ROOT,
        "%d stocks, 19 quantiles, %d days%nR simplex %.3f s, R interior point %.3f s%n"
            + "Jumpwatch %.3f s (first round %.3f s): %.1f times as fast as R's best%nlargest difference in a coefficient %.1e%n",
        history.symbols().size(),
        returns.market().length,
        baseline.get(1)[0],
        baseline.get(2)[0],
        warm,
        seconds[0],
        best / warm,
        difference);
    return warm <= best && difference < AGREEMENT ? 0 : 1;
  }

  private static double[] fitAll(Window returns) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (double[] stock : returns.complete()) {
      QuantileRegression regression = new QuantileRegression(returns.market(), stock);
      for (int k = 1; k < 20; k++) {
        Quadratic fit = regression.fit(k / 20.0);
        all.add(fit.alpha()).add(fit.beta()).add(fit.gamma());
      }
    }
    return all.build().toArray();
  }
}
