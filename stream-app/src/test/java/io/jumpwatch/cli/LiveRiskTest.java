package io.jumpwatch.cli;

import static io.jumpwatch.testing.BookFiles.json;
import static io.jumpwatch.testing.SampleBook.DATES;
import static io.jumpwatch.testing.SampleBook.MODEL;
import static io.jumpwatch.testing.SampleBook.MODEL_DAY;
import static io.jumpwatch.testing.SampleBook.SYMBOLS;
import static io.jumpwatch.testing.SampleBook.figures;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.liverisk.Limit;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.TestBroker;
import io.jumpwatch.service.replay.TickPublisher;
import io.jumpwatch.testing.BookFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service on a real broker, beside the batch command. */
class LiveRiskTest {
  @TempDir Path folder;

  @Tag("integration")
  @Test
  void eachCloseOnFourPartitionsGivesTheBatchFiguresAcrossARestart() throws Exception {
    BookFiles files = new BookFiles(folder);
    files.book();
    Cluster cluster = TestBroker.cluster("live-risk.");
    LiveSettings hasty = files.live(new Limit(Limit.Measure.VALUE_AT_RISK, 1));
    LiveSettings book =
        new LiveSettings(hasty.book(), hasty.model(), hasty.limits(), Duration.ofMinutes(1));
    DetectorSettings hourly = DetectorSettings.defaults().withInterval(Duration.ofHours(1));
    List<Event> events = List.of();
    for (int half = 0; half < 2; half++) {
      try (JumpService service = TestBroker.serve(cluster, hourly, book);
          TickPublisher ticks = new TickPublisher(cluster, TickWriter.json())) {
        assertThat(service.awaitReady()).isTrue();
        for (int i = 0; i < SYMBOLS.size(); i++) {
          for (int day = MODEL_DAY + 1 + 3 * half; day <= MODEL_DAY + 3 + 3 * half; day++) {
            long noon = TimeUnit.SECONDS.toNanos(DATES.get(day).toEpochDay() * 86_400 + 43_200);
            ticks.tick(SYMBOLS.get(i), noon, 1.001 * files.closes[i][day], Double.NaN);
            ticks.tick(
                SYMBOLS.get(i), noon + TimeUnit.HOURS.toNanos(1), files.closes[i][day], Double.NaN);
          }
        }
        ticks.endOfInput();
        ticks.flush();
        events =
            watch(
                    cluster,
                    "--events=portfolio_risk,limit_breach",
                    "--portfolio=book",
                    "--max-events=" + (7 + 6 * half))
                .events();
      }
    }

    assertThat(events).extracting(Event::id).hasSize(13).doesNotHaveDuplicates();
    assertThat(events).filteredOn(event -> event.type() == EventType.LIMIT_BREACH).hasSize(1);
    for (int k = 1; k <= 6; k++) {
      assertThat(figures(events.get(2 * k)))
          .isEqualTo(
              figures(json(files.risk("--risk-model", MODEL, "--to", DATES.get(MODEL_DAY + k)))));
    }
    assertThat(
            watch(
                    cluster,
                    "--events=portfolio_risk,limit_breach",
                    "--max-events=2",
                    "--format=table")
                .out())
        .contains("book", "99% 1d VaR", "valueAtRisk", "is over its limit of 1");
    assertThat(watch(cluster, "--events=portfolio_risk", "--max-events=1", "--format=csv").out())
        .contains("market.volatility")
        .hasLineCount(2);
  }

  @Test
  void serveRefusesHalfABookBeforeItStartsAnything() throws IOException {
    BookFiles files = new BookFiles(folder);
    assertThat(Run.of("serve", "--var-limit=5").err()).contains("--var-limit needs --portfolio");
    assertThat(Run.of("serve", "--portfolio", files.book()).err()).contains("needs --risk-model");
    assertThat(
            Run.of("serve", "--portfolio", files.book(), "--risk-model", MODEL, "--es-limit=-1")
                .err())
        .contains("--es-limit must be");
    assertThat(
            Run.of(
                    "serve",
                    "--portfolio",
                    files.book("symbol,value\nNEW,1\n"),
                    "--risk-model",
                    MODEL)
                .err())
        .contains("no prices for NEW");
  }

  private Run watch(Cluster cluster, String... flags) throws IOException {
    Path config =
        Files.writeString(folder.resolve("watch.toml"), "topic-prefix = \"live-risk.\"\n");
    Stream<String> usual =
        Stream.of(
            "watch",
            "--from-beginning",
            "--idle-timeout=60",
            "--config=" + config,
            "--bootstrap-server=" + cluster.bootstrapServers());
    return Run.of(Stream.concat(usual, Stream.of(flags)).toArray());
  }
}
