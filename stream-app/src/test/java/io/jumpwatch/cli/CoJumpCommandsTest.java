package io.jumpwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.Group;
import io.jumpwatch.config.Settings;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.TestBroker;
import io.jumpwatch.testing.Market;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoJumpCommandsTest {
  private static final String[] SYMBOLS = {"=A", "B", "C", "D", "E", "F K"};
  private static final List<Market.Tick> TICKS = Market.ticks(SYMBOLS);
  private static final String CONFIG =
      """
      window = 60
      topic-prefix = "cojumps."
      [groups.all]
      symbols = ["*"]
      min = 3
      [groups.pair]
      symbols = ["=A", "B"]
      """;

  @TempDir private Path folder;

  private Path csv(List<Market.Tick> ticks) throws IOException {
    Stream<String> rows = ticks.stream().map(t -> t.time() + "," + t.symbol() + "," + t.price());
    return Files.write(
        Files.createTempFile(folder, "ticks", ".csv"),
        Stream.concat(Stream.of("time,symbol,price"), rows).toList());
  }

  private Path config(String text) throws IOException {
    return Files.writeString(folder.resolve("jumpwatch.toml"), text);
  }

  private Run detect(List<Market.Tick> ticks, Object... flags) throws IOException {
    Stream<Object> words = Stream.of("detect", csv(ticks), "--config", config(CONFIG));
    return Run.of(Stream.concat(words, Arrays.stream(flags)).toArray());
  }

  private static Map<String, Event> finals(List<Event> events) {
    Map<String, Event> last = new TreeMap<>();
    events.stream().filter(e -> e.type() == EventType.COJUMP).forEach(e -> last.put(e.id(), e));
    return last;
  }

  private static List<Market.Tick> only(List<Market.Tick> ticks, boolean early) {
    return ticks.stream().filter(tick -> (tick.symbol().compareTo("D") < 0) == early).toList();
  }

  @Test
  void detectGivesTheSameWhenHalfTheSymbolsComeInALaterRun() throws IOException {
    Path state = folder.resolve("state");
    List<Event> split =
        new ArrayList<>(detect(only(TICKS, false), "--save-state", state, "--events=gap").events());
    split.addAll(detect(only(TICKS, true), "--load-state", state, "--events=cojump").events());

    Map<String, Event> whole = finals(detect(TICKS).events());
    assertThat(finals(split)).isEqualTo(whole);
    assertThat(whole.get("cojump/all/1m/2024-01-05T23:01:00Z").fields())
        .containsEntry("members", List.of(SYMBOLS))
        .containsEntry("direction", "up");
  }

  @Test
  void tableAndCsvNameTheMembersAsText() throws IOException {
    assertThat(detect(TICKS, "--format=table").out())
        .contains("cojump          pair          up    2 jumped (2 up, 0 down): =A, B\n");
    assertThat(detect(TICKS, "--format=csv", "--events=cojump").out())
        .startsWith("type,schemaVersion,id,time,group,interval,members,count,up,down,direction\n")
        .contains(",pair,1m,'=A B,2,2,0,up\n", "\"\"E\"\",\"\"F K\"\"]\",6,6,0,up\n");
  }

  @Test
  void aFlagReplacesTheFilesGroupAndAGroupThatCannotFireIsNoted() throws IOException {
    Run run = detect(TICKS, "--group=pair:2=B, nyse:c", "--group=more==A,C");
    assertThat(finals(run.events()).values())
        .extracting(e -> e.text("group"))
        .containsOnly("all", "more");
    assertThat(run.err()).contains("group pair needs 2 members and the input has 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --group=banks | | expected NAME[:MIN]=SYMBOL
      --group=g:1=A,B | | --group g: the minimum must be at least 2, not 1
      --group=g:3=A,B,A | | 3 symbols must jump together, but it has only 2
      --group=g=A,,B | | one of its symbols is empty
      --group=a/b=A,B | | a group's name is
      --group=g=A,B --group=g=C,D | | given twice
      --events=cojump | | co-jumps need a group
      --tz=UTC | groups.g = 3 | groups.g must be a table
      --tz=UTC | groups.g.symbols = "A,B" | needs a list of quoted symbols
      --tz=UTC | groups.g.symbols = [7203, 6758] | needs a list of quoted symbols
      --tz=UTC | groups.g = {symbols = ["*"], min = 2.5} | groups.g.min: expected a whole number
      --tz=UTC | groups.g = {symbols = ["*"], minimum = 2} | unknown key 'minimum'
      """)
  void badGroupsAreRefused(String flags, String toml, String message) throws IOException {
    Stream<Object> words =
        Stream.of("detect", csv(TICKS.subList(0, 9)), "--config", config(toml == null ? "" : toml));
    Run run = Run.of(Stream.concat(words, Arrays.stream(flags.split(" "))).toArray());
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void theNumberOfGroupsIsLimited() {
    List<String> flags = IntStream.range(0, 101).mapToObj(i -> "g" + i + "=*").toList();
    Settings none = Settings.of(Market.SETTINGS);
    assertThat(none.withGroups(flags.subList(0, 100)).groups()).hasSize(100);
    assertThatThrownBy(() -> none.withGroups(flags)).hasMessageContaining("100 groups at most");
  }

  /** Groups come after the warm-up and go before the end; between, one instance of two stops. */
  @Tag("integration")
  @Test
  @Timeout(180)
  void twoInstancesGiveWhatDetectGivesAndEnginesOutliveTheGroups() throws Exception {
    assertThat(
            Arrays.stream(SYMBOLS).map(s -> Utils.toPositive(Utils.murmur2(s.getBytes(UTF_8))) % 3))
        .contains(0, 1, 2);
    Cluster cluster = TestBroker.cluster("cojumps.");
    List<Group> groups = SettingsFile.load(config(CONFIG), Map.of()).groups();
    List<Market.Tick> middle = TICKS.subList(3_000, 12_000);
    try (JumpService plain = TestBroker.serve(cluster, Market.SETTINGS)) {
      feed(cluster, TICKS.subList(0, 3_000), plain);
      assertThat(cluster.existingTopics()).doesNotContain(cluster.topics().members());
    }
    List<Event> expected = detect(TICKS.subList(0, 12_000), "--events=cojump").events();
    try (JumpService one = TestBroker.serve(cluster, Market.SETTINGS, groups)) {
      try (JumpService two = TestBroker.serve(cluster, Market.SETTINGS, groups)) {
        while (one.stats().census().symbols() == 0 || two.stats().census().symbols() == 0) {
          Thread.sleep(50);
        }
        feed(cluster, only(middle, true), one, two);
      }
      feed(cluster, only(middle, false), one);
      List<Event> actual = watch(cluster, expected.size(), "--events=cojump");
      assertThat(actual).hasSameSizeAs(expected);
      assertThat(finals(actual)).hasSize(6).isEqualTo(finals(expected));
      assertThat(watch(cluster, 3, "--group=pair"))
          .hasSize(3)
          .allMatch(e -> "pair".equals(e.text("group")));
    }
    try (JumpService plain = TestBroker.serve(cluster, Market.SETTINGS)) {
      feed(cluster, TICKS.subList(12_000, TICKS.size()), plain);
      List<Event> jumps = detect(TICKS, "--events=jump").events();
      assertThat(watch(cluster, jumps.size(), "--events=jump"))
          .containsExactlyInAnyOrderElementsOf(jumps);
    }
    try (Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      admin
          .createPartitions(Map.of(cluster.topics().members(), NewPartitions.increaseTo(4)))
          .all()
          .get();
    }
    while (cluster.partitions(cluster.topics().members()) != 4) {
      Thread.sleep(50);
    }
    assertThatThrownBy(() -> TestBroker.serve(cluster, Market.SETTINGS, groups))
        .hasMessageContaining("delete the topic cojumps.detector-groups-changelog");
  }

  private void feed(Cluster cluster, List<Market.Tick> ticks, JumpService... instances)
      throws Exception {
    long target = read(instances) + ticks.size();
    Run replay =
        Run.of(
            "replay",
            csv(ticks),
            "--leave-open",
            "--config",
            config(CONFIG),
            "--bootstrap-server",
            cluster.bootstrapServers());
    assertThat(replay.exitCode()).as(replay.err()).isZero();
    while (read(instances) < target) {
      Thread.sleep(50);
    }
  }

  private static long read(JumpService... instances) {
    return Arrays.stream(instances).mapToLong(instance -> instance.stats().records()).sum();
  }

  private List<Event> watch(Cluster cluster, int count, String filter) throws IOException {
    return Run.of(
            "watch",
            filter,
            "--from-beginning",
            "--max-events=" + count,
            "--idle-timeout=30",
            "--config",
            config(CONFIG),
            "--bootstrap-server",
            cluster.bootstrapServers())
        .events();
  }
}
