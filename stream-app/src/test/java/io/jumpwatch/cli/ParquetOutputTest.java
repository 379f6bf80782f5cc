package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Array;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** DuckDB reads the files, so that the writer is not checked against its own library. */
class ParquetOutputTest {
  @TempDir Path dir;

  @Test
  void duckDbReadsBackWhatTheJsonSays() throws Exception {
    Path ticks = ticks(3_000);
    Path file = dir.resolve("events.parquet");
    String group = "--group=both=A,É";
    List<Event> events = Run.of("detect", ticks, group, "--events=all").events();
    assertThat(Run.of("detect", ticks, group, "--events=all", "-o", file).exitCode()).isZero();
    List<Map<String, Object>> rows = query("from '%s'", file);

    assertThat(events)
        .extracting(Event::type)
        .contains(EventType.BAR, EventType.JUMP_WARNING, EventType.COJUMP, EventType.DAILY_SUMMARY);
    assertThat(String.join(",", rows.get(0).keySet()))
        .isEqualTo(
            Run.of("detect", ticks, group, "--events=all", "--format=csv")
                .out()
                .lines()
                .findFirst()
                .orElseThrow());
    rows.forEach(row -> row.values().removeIf(Objects::isNull));
    assertThat(rows).isEqualTo(events.stream().map(ParquetOutputTest::fieldsOf).toList());
    assertThat(
            query("select typeof(time) t, typeof(barEnd) b, typeof(date) d from '%s' limit 1", file)
                .get(0)
                .values())
        .containsExactly("TIMESTAMP WITH TIME ZONE", "TIMESTAMP WITH TIME ZONE", "DATE");
  }

  @Test
  void manyEventsFillSeveralRowGroups() throws Exception {
    Path file = dir.resolve("bars.parquet");
    Run.of("detect", ticks(62_000), "--method=classic", "--events=bar", "-o", file);

    assertThat(query("select count(distinct id) from '%s'", file).get(0).values())
        .containsExactly(124_000L);
    assertThat(
            query("select num_row_groups from parquet_file_metadata('%s')", file).get(0).values())
        .containsExactly(2L);
  }

  @Test
  void noEventsIsAnEmptyTable() throws Exception {
    Path file = dir.resolve("none.bin");
    Run.of("detect", ticks(5), "--format=parquet", "-o", file);

    assertThat(query("select count(pValue) from read_parquet('%s')", file).get(0).values())
        .containsExactly(0L);
  }

  @Test
  void isRefusedWhereNoFileWouldBeFinished() throws Exception {
    for (Run run :
        List.of(
            Run.of("detect", dir, "--follow", "--format=parquet"),
            Run.of("demo", "--format=parquet", "--duration=1"))) {
      assertThat(run.exitCode()).isEqualTo(2);
      assertThat(run.err()).contains("only detect writes Parquet");
    }
    ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    assertThat(
            new Main(terminal, terminal, true)
                .run("detect", ticks(5).toString(), "--format=parquet"))
        .isEqualTo(2);
    assertThat(terminal.toString()).contains("not for a terminal").doesNotContain("PAR1");
  }

  private static Map<String, Object> fieldsOf(Event event) {
    Map<String, Object> fields = new HashMap<>(event.fields());
    fields.values().removeIf(Objects::isNull);
    fields.putAll(
        Map.of(
            "type",
            event.type().code(),
            "schemaVersion",
            1L,
            "id",
            event.id(),
            "time",
            event.time().toString()));
    return fields;
  }

  /** Two symbols with a tick each minute, which jump together. */
  private Path ticks(int minutes) throws Exception {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("time,symbol,price\n");
    double[] prices = {100, 50};
    for (int i = 1; i <= minutes; i++) {
      for (int symbol = 0; symbol < 2; symbol++) {
        prices[symbol] *= Math.exp(1e-4 * random.nextGaussian() + (i % 900 == 0 ? 0.01 : 0));
        rows.append(1_600_000_000_123L + 60_000L * i)
            .append(symbol == 0 ? ",A," : ",É,")
            .append(prices[symbol])
            .append('\n');
      }
    }
    return Files.writeString(dir.resolve("ticks.csv"), rows);
  }

  private static List<Map<String, Object>> query(String sql, Path file) throws Exception {
    List<Map<String, Object>> rows = new ArrayList<>();
    try (var duck = DriverManager.getConnection("jdbc:duckdb:");
        var statement = duck.createStatement();
        ResultSet result = statement.executeQuery(sql.formatted(file))) {
      while (result.next()) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          Object value = result.getObject(i);
          value = value instanceof Array list ? List.of((Object[]) list.getArray()) : value;
          value = value instanceof OffsetDateTime time ? time.toInstant().toString() : value;
          row.put(
              result.getMetaData().getColumnName(i),
              value instanceof LocalDate ? value.toString() : value);
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
