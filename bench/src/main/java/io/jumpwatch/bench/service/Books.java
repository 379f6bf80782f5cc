package io.jumpwatch.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Books of the tape's symbols, filled through the positions topic. */
final class Books {
  private static final int POSITIONS = 100;
  private static final int DAYS = 500;
  private static final String MARKET = "S" + (Tape.SYMBOLS - 1);

  /** The eve of the tape. */
  private static final LocalDate MODEL_DATE = LocalDate.of(2024, 1, 1);

  /** Just after the tape's history, whose valuations would otherwise be a backlog for minutes. */
  static final Instant OPENING = Instant.parse("2024-01-02T01:00:30Z");

  private final List<LiveSettings> settings = new ArrayList<>();

  /** They start empty, and share one simulated model. */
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
      Portfolio book = new Portfolio("book" + k, List.of());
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
    fill(cluster);
    return service;
  }

  private void fill(Cluster cluster) {
    Random random = new Random(1);
    try (var producer = Rig.producer(cluster, 1)) {
      for (LiveSettings each : settings) {
        for (int i = 0; i < POSITIONS; i++) {
          String position =
              "{\"time\":\"%s\",\"symbol\":\"S%s\",\"quantity\":%s}"
                  .formatted(OPENING, i, random.nextInt(1, 1_000));
          producer.send(
              new ProducerRecord<>(
                  cluster.topics().positions(),
                  each.book().name().getBytes(UTF_8),
                  position.getBytes(UTF_8)));
        }
      }
    }
  }

  /** Whether every book waits for this symbol's bars. */
  static boolean awaits(String symbol) {
    return symbol.equals(MARKET) || Integer.parseInt(symbol.substring(1)) < POSITIONS;
  }
}
