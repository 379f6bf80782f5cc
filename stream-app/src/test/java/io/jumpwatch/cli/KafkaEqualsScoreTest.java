package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.TestBroker;
import io.jumpwatch.shocks.ShockSettings;
import io.jumpwatch.stress.ModelFile;
import io.jumpwatch.testing.RealData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code stress publish} and the service on a real broker, against {@code stress score}. */
@Tag("integration")
class KafkaEqualsScoreTest {
  @Test
  void endOfDayEventsAreEqualFieldForField(@TempDir Path folder) throws Exception {
    List<Event> expected = stress("score", "--shock-size=0.03").events();
    assertThat(expected).hasSizeGreaterThan(3_900);
    Cluster cluster = TestBroker.cluster("score.");
    String broker = "--bootstrap-server=" + cluster.bootstrapServers();
    String config =
        "--config=" + Files.writeString(folder.resolve("c.toml"), "topic-prefix = \"score.\"\n");
    ShockSettings settings = new ShockSettings(ModelFile.load(null).evaluation(), 0.03);
    try (JumpService service = TestBroker.serve(cluster, settings)) {
      stress("publish", broker, config);
      service.awaitReady();
      List<Event> events =
          TestBroker.read(cluster, read -> read.contains(expected.get(expected.size() - 1)));
      assertThat(events).extracting(Event::type).containsOnly(EventType.SHOCK_PROBABILITY);
      assertThat(events.stream().filter(event -> "index".equals(event.text("updated"))).toList())
          .isEqualTo(expected);
      assertThat(watch(broker, config, "US")).isEqualTo(events.subList(0, 3));
      assertThat(watch(broker, config, "JP")).isEmpty();
    }
  }

  private static List<Event> watch(String broker, String config, String market) {
    return Run.of(
            "watch",
            broker,
            config,
            "--market=" + market,
            "--from-beginning",
            "--max-events=3",
            "--idle-timeout=2")
        .events();
  }

  private static Run stress(String command, String... flags) {
    List<String> args = new ArrayList<>(List.of("stress", command));
    args.add("--index=" + RealData.file("daily/sp500_stooq.csv"));
    args.add("--vix=" + RealData.file("daily/vix_cboe.csv"));
    args.add("--bond-yield=" + RealData.file("daily/DGS10_fred_dots.csv"));
    args.add("--earnings=" + RealData.file("daily/shiller_monthly.csv"));
    args.addAll(List.of("--from=2008-01-01", "--to=2023-09-30"));
    args.addAll(List.of(flags));
    Run run = Run.of(args.toArray());
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }
}
