package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.TestBroker;
import io.jumpwatch.testing.Market;
import io.jumpwatch.testing.RealData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code replay}, the service on a real broker and {@code watch}, against {@code detect}. */
@Tag("integration")
class KafkaEqualsDetectTest {
  private static JumpService service;
  private static String broker;

  @BeforeAll
  static void serve() throws Exception {
    Cluster cluster = TestBroker.cluster("jumpwatch.");
    broker = "--bootstrap-server=" + cluster.bootstrapServers();
    service = TestBroker.serve(cluster, DetectorSettings.defaults());
    service.awaitReady();
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "sbe"})
  void interleavedSymbols(String encoding, @TempDir Path folder) throws Exception {
    String[] symbols = {encoding + "1", encoding + "2", encoding + "é"};
    List<String> lines = new ArrayList<>(List.of("time,symbol,price"));
    Market.ticks(symbols).forEach(t -> lines.add(t.time() + "," + t.symbol() + "," + t.price()));
    Path file = Files.write(folder.resolve("ticks.csv"), lines);
    assertThat(bothWays(file, "--tz=UTC", encoding, String.join(",", symbols)))
        .anyMatch(event -> event.type() == EventType.DAILY_SUMMARY);
  }

  @Test
  void euroFutureJumpsOnTheMonthsNews() {
    Path file = RealData.file("bars/cme_6EH4_1m_2024-01.csv.gz");
    assertThat(jumps(bothWays(file, "--symbol=6E", "sbe", "6E")))
        .hasSizeLessThanOrEqualTo(69)
        .extracting(jump -> jump.time().toString())
        .contains(
            "2024-01-05T13:31:00Z",
            "2024-01-05T15:01:00Z",
            "2024-01-11T13:31:00Z",
            "2024-01-31T19:01:00Z");
  }

  @ParameterizedTest
  @CsvSource({"2013-04-23, AP_tweet, 17:09", "2010-05-06, flash_crash, 18:44"})
  void famousFallsAreDownJumps(String date, String name, String minute) {
    Path file = RealData.file("events/oanda_SPX500_" + date + "_" + name + "_1m_excerpt.csv");
    assertThat(jumps(bothWays(file, "--symbol=" + name, "json", name)))
        .extracting(jump -> jump.time() + " " + jump.text("direction"))
        .contains(date + "T" + minute + ":00Z down");
  }

  private static List<Event> jumps(List<Event> events) {
    return events.stream().filter(event -> event.type() == EventType.JUMP).toList();
  }

  private static List<Event> bothWays(Path file, String flag, String encoding, String symbols) {
    List<Event> expected = Run.of("detect", file, flag, "--events=all").events();
    Run replay = Run.of("replay", file, flag, broker, "--encoding", encoding);
    assertThat(replay.exitCode()).as(replay.err()).isZero();
    List<Event> actual =
        Run.of(
                "watch",
                broker,
                "--events=all",
                "--from-beginning",
                "--symbol=" + symbols,
                "--max-events=" + expected.size(),
                "--idle-timeout=30")
            .events();
    assertThat(Market.inKafkaOrder(actual)).isEqualTo(Market.inKafkaOrder(expected));
    return actual;
  }
}
