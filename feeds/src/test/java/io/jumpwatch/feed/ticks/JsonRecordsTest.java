package io.jumpwatch.feed.ticks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonRecordsTest {
  private static final String TRADE =
      "{'symbol':'A,B','time':'2024-01-05T13:30:00.123Z','price':1.5}";
  private static final String TICK = "A,B 2024-01-05T13:30:00.123Z 1.5";

  @TempDir Path dir;

  @Test
  void theTopicsJsonMayTurnToQuotesAtAnyRecord() throws Exception {
    String quote = "{'ask':3,'bid':1,'time':1.704461401e9,'symbol':'C'}";
    assertThat(Rows.of(write((TRADE + "\n").repeat(2_000) + quote)).ticks())
        .hasSize(2_001)
        .endsWith(TICK, "C 2024-01-05T13:30:01Z 2.0");
  }

  @Test
  void innerKeysAndTheColumnRulesOfTextApply() throws Exception {
    String row =
        "{'ts_recv':'1704461409000000000','hd':{'ts_event':'1704461400000000001'},'Price':'2','levels':[{}]}";
    assertThat(Rows.of(write(row)).ticks()).containsExactly("X 2024-01-05T13:30:00.000000001Z 2.0");
  }

  @Test
  void anArrayAndGzipAreReadAlike() throws Exception {
    Path packed = dir.resolve("packed");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(("[\n" + TRADE + ",\n" + TRADE + "]").replace('\'', '"').getBytes(UTF_8));
    }
    assertThat(Rows.of(packed).ticks()).isEqualTo(List.of(TICK, TICK));
  }

  @Test
  void aRefusalNamesItsRecord() throws Exception {
    Rows rows = Rows.of(write(TRADE + "\n" + TRADE.replace("1.5", "'dear'") + "\n" + TRADE));
    assertThat(rows.rejects()).anyMatch(line -> line.contains("X.jsonl record 2:"));
  }

  @Test
  void damageSaysHowFarTheReadingGot() throws Exception {
    assertThatThrownBy(() -> Rows.of(write(TRADE + "\n{'symbol':'A")))
        .hasMessageContainingAll("after 1 records: line 2", "truncated");
    assertThatThrownBy(() -> Rows.of(write((TRADE + "\n").repeat(20_000) + "oops\n" + TRADE)))
        .hasMessageContaining("line 20001 is not valid JSON");
  }

  private Path write(String text) throws Exception {
    return Files.writeString(dir.resolve("X.jsonl"), text.replace('\'', '"'));
  }
}
