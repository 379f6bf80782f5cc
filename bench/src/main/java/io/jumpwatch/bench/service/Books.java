package io.jumpwatch.bench.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.models.risk.factormodel.History;
import io.jumpwatch.models.risk.factormodel.RiskModel;
import io.jumpwatch.models.risk.factormodel.Window;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.RiskSettings;
import io.jumpwatch.portfolio.SavedModel;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.ServiceInputs;
import io.jumpwatch.service.ServiceOptions;
import io.jumpwatch.web.HttpAccess;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Books of the tape's symbols, and how long their valuations take to follow their bars. */
final class Books {
  static final int POSITIONS = 100;
  private static final int DAYS = 500;
  private static final String MARKET = "S" + (Tape.SYMBOLS - 1);

  /** The eve of the tape. */
  private static final LocalDate MODEL_DATE = LocalDate.of(2024, 1, 1);

  final List<LiveSettings> settings = new ArrayList<>();

  /** They share one simulated model, with other quantities in each. */
  Books(int count, int scenarios) {
    Random random = new Random(1);
    double[][] closes = new double[POSITIONS + 1][DAYS + 1];
    Arrays.stream(closes).forEach(own -> own[DAYS] = 100);
    for (int day = DAYS; day > 0; day--) {
      double move = random.nextGaussian();
      for (int i = 0; i <= POSITIONS; i++) {
        closes[i][day - 1] =
            closes[i][day]
                * Math.exp(0.01 * (i == POSITIONS ? move : move + random.nextGaussian()));
      }
    }
    List<String> symbols = IntStream.range(0, POSITIONS).mapToObj(i -> "S" + i).toList();
    History history =
        new History(
            MODEL_DATE.minusDays(DAYS).datesUntil(MODEL_DATE.plusDays(1)).toList(),
            closes[POSITIONS],
            symbols,
            Arrays.copyOf(closes, POSITIONS));
    Window window = Window.of(history, DAYS, DAYS);
    RiskModel fit =
        RiskModel.fit(history, window, RiskModel.fitMarket(history, window, 1).parameters(), true);
    RiskSettings usual = RiskSettings.DEFAULT;
    SavedModel model =
        new SavedModel(
            MARKET,
            new RiskSettings(usual.levels(), usual.horizons(), usual.marketMoves(), scenarios, 1),
            List.of(),
            fit);
    for (int k = 0; k < count; k++) {
      Portfolio book =
          new Portfolio(
              "book" + k,
              symbols.stream()
                  .map(symbol -> new Portfolio.Position(symbol, random.nextInt(-500, 1_000), 0))
                  .toList());
      settings.add(
          new LiveSettings(
              book, model, List.of(), Duration.ofSeconds(LiveSettings.DEFAULT_PATIENCE_SECONDS)));
    }
  }

  /** The whole service, with these books. */
  JumpService serve(Cluster cluster, ServiceOptions options)
      throws IOException, InterruptedException {
    DetectorSettings detector = DetectorSettings.defaults();
    JumpService service =
        JumpService.start(
            cluster,
            symbol -> detector,
            options,
            HttpAccess.LOOPBACK,
            null,
            ServiceInputs.NONE.withBooks(settings));
    service.awaitReady();
    return service;
  }

  /** Whether every book waits for this symbol's bars. */
  static boolean awaits(String symbol) {
    return symbol.equals(MARKET) || Integer.parseInt(symbol.substring(1)) < POSITIONS;
  }
}
