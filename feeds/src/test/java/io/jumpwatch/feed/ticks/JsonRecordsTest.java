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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'ticker':'X','count':2,'results':[{'t':1704461400000,'c':2},{'t':1704461460000,'c':3}]}",
        "{'bars':{'X':[{'t':'2024-01-05T13:30:00Z','c':2},{'t':'2024-01-05T13:31:00Z','c':3}]},'next':null}",
        "{'data':[{'time':1704461400,'price':2}]}\n{'type':'ping'}\n{'data':[{'time':1704461460,'price':3}]}",
        "[[1704461400000,2],[1704461460000,3]]",
        "[['time','price'],[1704461400000,2],[1704461460000,3]]",
        "{'prices':[[1704461400000,2],[1704461460000,3]]}",
        "{'columns':['close'],'index':[1704461400000,1704461460000],'data':[[2],[3]]}",
        "{'Series':{'2024-01-05 13:31:00':{'close':'3'},'2024-01-05 13:30:00':{'close':'2'}}}",
        "{'time':1704461400,'bid':{'price':1},'ask':{'price':3}}\n{'time':1704461460,'bid':{'price':2},'ask':{'price':4}}",
        "{'time':1704461400,'price':2,'fills':[{'price':9}]}\n{'Time':1704461460,'PRICE':3}"
      })
  void everyShapeGivesTheSameTicks(String json) throws Exception {
    assertThat(Rows.of(write(json)).ticks())
        .containsExactly("X 2024-01-05T13:30:00Z 2.0", "X 2024-01-05T13:31:00Z 3.0");
  }

  @Test
  void severalListsAreSymbolsOrARefusal() throws Exception {
    String lists = "{'A':[{'time':1704461400,'price':2}],'B':[{'time':1704461400,'price':3}]}";
    assertThat(Rows.of(write(lists)).ticks())
        .containsExactly("A 2024-01-05T13:30:00Z 2.0", "B 2024-01-05T13:30:00Z 3.0");
    assertThatThrownBy(() -> Rows.of(write(lists.replace("A", "trades").replace("B", "marks"))))
        .hasMessageContaining("several keys, trades, marks");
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
