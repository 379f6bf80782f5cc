package io.jumpwatch.bench.risk;

import io.jumpwatch.batch.bookrisk.Fitting;
import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.risk.coverage.Coverage;
import io.jumpwatch.models.risk.coverage.Forecasts;
import io.jumpwatch.models.risk.coverage.RollingTest;
import io.jumpwatch.models.risk.factormodel.Conversion;
import io.jumpwatch.models.risk.factormodel.History;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Backtests random books of several kinds, beside historical simulation. */
@Command(name = "books", description = "Backtest 99%% value at risk on many random books.")
public final class BookStudy implements Callable<Integer> {
  private static final double LEVEL = 0.99;
  private static final List<Kind> KINDS =
      List.of(
          new Kind("one stock", 1, 0),
          new Kind("5 long", 5, 0),
          new Kind("5 short", 0, 5),
          new Kind("1 long, 1 short", 1, 1),
          new Kind("3 long, 3 short", 3, 3),
          new Kind("8 long, 8 short", 8, 8));

  private record Kind(String name, int longs, int shorts) {}

  @Mixin private Universe universe;

  @Option(names = "--from", description = "The first day to test (default: ${DEFAULT-VALUE}).")
  private LocalDate from = LocalDate.of(2014, 1, 1);

  @Option(names = "--books", description = "Of each kind (default: ${DEFAULT-VALUE}).")
  private int books = 20;

  @Option(names = "--seed", description = "Chooses the books (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(names = "--plain", description = "As with --scaling off.")
  private boolean plain;

  @Override
  public Integer call() throws IOException {
    History all = universe.history();
    int first = (int) all.dates().stream().filter(from::isAfter).count();
    RollingTest test =
        new RollingTest(
            LEVEL,
            Fitting.DEFAULT_WINDOW,
            RollingTest.DEFAULT_REFIT_DAYS,
            !plain,
            RollingTest.DEFAULT_SCENARIOS,
            1);
    List<Fit> markets = test.fitMarkets(all, first);
    Random random = new Random(seed);
    System.out.println(
        "kind             exceedances  pass Kupiec  historical passes  loss ratio  no worse");
    for (Kind kind : KINDS) {
      double[] sums = new double[5];
      for (int book = 0; book < books; book++) {
        List<Integer> chosen =
            new ArrayList<>(IntStream.range(0, all.symbols().size()).boxed().toList());
        Collections.shuffle(chosen, random);
        chosen = chosen.subList(0, kind.longs() + kind.shorts());
        double[] values = new double[chosen.size()];
        Arrays.setAll(values, i -> random.nextDouble(0.5, 1.5) * (i < kind.longs() ? 1 : -1));
        History own =
            new History(
                all.dates(),
                all.market(),
                chosen.stream().map(all.symbols()::get).toList(),
                chosen.stream().map(i -> all.closes()[i]).toArray(double[][]::new));
        List<Forecasts> days =
            test.run(
                own, first, markets, day -> values, Conversion.none(values.length), share -> {});
        Coverage simulated = Coverage.of(days, Forecasts::simulated, LEVEL);
        Coverage historical = Coverage.of(days, Forecasts::historical, LEVEL);
        sums[0] += simulated.exceedances();
        sums[1] += simulated.kupiec().pValue() > 0.05 ? 1 : 0;
        sums[2] += historical.kupiec().pValue() > 0.05 ? 1 : 0;
        sums[3] += simulated.quantileLoss() / historical.quantileLoss();
        sums[4] += simulated.quantileLoss() <= historical.quantileLoss() ? 1 : 0;
      }
      System.out.printf(
          Locale.ROOT,
          "%-16s %11.1f %12.0f %18.0f %11.3f %9.0f%n",
          kind.name(),
          sums[0] / books,
          sums[1],
          sums[2],
          sums[3] / books,
          sums[4]);
    }
    System.out.printf(
        Locale.ROOT,
        "%d books of each kind; %.1f exceedances expected%n",
        books,
        (1 - LEVEL) * (all.dates().size() - first));
    return 0;
  }
}
