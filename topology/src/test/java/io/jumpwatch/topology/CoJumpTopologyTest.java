package io.jumpwatch.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import io.jumpwatch.cluster.Topics;
import io.jumpwatch.config.Group;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.state.WarmStart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class CoJumpTopologyTest {
  /** The group g, after A jumped up and B down in the bar that ends at second 60. */
  private static final Path FIXTURE = Path.of("src/test/resources/fixtures/group-store-v1.hex");

  private static final Group GROUP = new Group("g", 2, List.of("A", "B", "C"));

  private static Driver driver(Group group) {
    return new Driver(List.of(group), WarmStart.NONE, Topics::members);
  }

  private static byte[] jump(String symbol, String direction) {
    return EventJson.encode(
        Event.builder(EventType.JUMP, "id", Instant.ofEpochSecond(60))
            .text("symbol", symbol)
            .text("interval", "1m")
            .text("direction", direction)
            .build());
  }

  @Test
  void versionOneIsStillWritten() throws IOException {
    try (Driver driver = driver(GROUP)) {
      driver.send("g", jump("A", "up"));
      driver.send("g", jump("B", "down"));
      List<String> changelog = driver.changelog();
      if (Boolean.getBoolean("jumpwatch.writeFixtures")) {
        Files.write(FIXTURE, changelog);
      }
      assertThat(changelog).isEqualTo(Files.readAllLines(FIXTURE));
    }
  }

  @Test
  void aStoredBarGrowsIntoAnEventThatFitsItsSchema() throws IOException {
    try (Driver driver = driver(GROUP)) {
      driver.restore(Files.readAllLines(FIXTURE));
      driver.send("g", jump("C", "down"));
      String json = driver.events().get(0).toString();

      assertThat(json)
          .isEqualTo(
              """
          {"type":"cojump","schemaVersion":1,"id":"cojump/g/1m/1970-01-01T00:01:00Z",\
          "time":"1970-01-01T00:01:00Z","group":"g","interval":"1m","members":["A","B","C"],\
          "count":3,"up":1,"down":2,"direction":"mixed"}""");
      Schema schema = EventSchemaTest.schema("cojump");
      assertThat(schema.validate(json, InputFormat.JSON)).isEmpty();
      assertThat(schema.validate(json.replace("mixed", "flat"), InputFormat.JSON)).isNotEmpty();
    }
  }

  @Test
  void symbolsAndGroupsThatWereRemovedLeaveTheStore() throws IOException {
    try (Driver driver = driver(new Group("g", 2, List.of("B", "C")))) {
      driver.restore(Files.readAllLines(FIXTURE));
      driver.send("g", jump("C", "down"));
      assertThat(driver.events().get(0).fields()).containsEntry("members", List.of("B", "C"));
      assertThat(driver.storedRecords()).isEqualTo(3);
    }
    try (Driver driver = driver(new Group("other", 2, List.of("*")))) {
      driver.restore(Files.readAllLines(FIXTURE));
      driver.send("g", jump("C", "down"));
      assertThat(driver.events())
          .extracting(e -> e.text("reason"))
          .containsExactly("unknown_group");
      assertThat(driver.storedRecords()).isZero();
    }
  }

  @Test
  void lateAndForeignRecordsAreRejected() {
    try (Driver driver = driver(GROUP)) {
      driver.restore(List.of("000167 01000000000000003c"));
      driver.send("g", jump("A", "up"));
      driver.send("g", "{}".getBytes(UTF_8));
      driver.send("g", null);
      driver.send(null, jump("A", "up"));
      assertThat(driver.events())
          .extracting(e -> e.text("reason"))
          .containsExactly("late_for_group", "undecodable", "undecodable", "unknown_group");
    }
  }

  @Test
  void aNewerFormatStopsTheService() {
    try (Driver driver = driver(GROUP)) {
      driver.restore(List.of("000167 02"));
      assertThatThrownBy(() -> driver.send("g", jump("A", "up")))
          .rootCause()
          .hasMessageContaining("format 2");
    }
  }

  @Test
  void groupsAddOnePartAfterTheOthersAndNoGroupsAddNothing() {
    assertThat(Driver.withGroups(List.of(), WarmStart.NONE).describe().toString())
        .doesNotContain("members", "groups");
    assertThat(Driver.withGroups(List.of(GROUP), WarmStart.NONE).describe().toString())
        .containsSubsequence(
            "Sub-topology: 0", "from-t.ticks", "Sub-topology: 1", "from-t.detector-members");
  }
}
