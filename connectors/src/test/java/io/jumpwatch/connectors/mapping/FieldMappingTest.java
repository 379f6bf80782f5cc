package io.jumpwatch.connectors.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.MissingNode;
import io.jumpwatch.config.Settings;
import io.jumpwatch.connectors.decoding.JsonDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldMappingTest {
  private static final String PLAIN = "symbol='/s'\ntime='/t'\nprice='/p'\n";
  private static final long TIME = 1_704_461_400_123_000_000L;
  private final List<Trade> trades = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();

  private static FieldMapping mapping(String keys) {
    return new FieldMapping(
        Settings.parse("f", "[sources.a]\n" + keys, Map.of()).tables("sources").get(0));
  }

  private void map(String keys, String json) throws Exception {
    FieldMapping mapping = mapping(keys);
    mapping.map(
        new JsonDecoder(mapping.selection()).decode(json.getBytes(UTF_8)),
        "KEY",
        trades::add,
        faults::add);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  "2024-01-05T13:30:00.123Z"                | 467.1
  "2024-01-05 08:30:00.123-05:00"           | "467.1"
  "2024-01-05T19:00:00.123+0530"            | 467.1
  "2024-01-05T14:30:00.123+01:00[CET]"      | 467.1
  1704461400123                             | 4.671e2
  1704461400.123                            | {"double":467.1}
  "1704461400123000"                        | {"value":"467.1"}
  {"long":1704461400123}                    | {"units":"467","nanos":100000000}
  {"seconds":1704461400,"nanos":123000000}  | 467.1
  """)
  void eachSpellingGivesTheSameTick(String time, String price) throws Exception {
    map(PLAIN, "{\"x\":[{\"p\":1}],\"s\":\"SPY\",\"t\":%s,\"p\":%s}".formatted(time, price));
    assertThat(trades)
        .containsExactly(
            new Trade("SPY", TIME, 467.1, Double.NaN, Trade.NO_ID, MissingNode.getInstance()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  {"t":1,"p":1}                              | symbol: the value at /s is missing
  {"s":" A","t":1,"p":1}                     | symbol: a symbol is
  {"s":"A","t":null,"p":1}                   | time: the value at /t is missing
  {"s":"A","t":0,"p":1}                      | time: the value at /t is 0
  {"s":"A","t":1e999,"p":1}                  | time: the value at /t is neither
  {"s":"A","t":"2024-01-05 13:30:00","p":1}  | time: the value at /t is neither
  {"s":"A","t":1,"p":"n/a"}                  | price: the value at /p is not a number
  {"s":"A","t":1,"p":[1,2]}                  | price: the value at /p is not a number
  7                                          | the message is no object
  """)
  void aMisfitNamesItsField(String json, String fault) throws Exception {
    map(PLAIN, json);
    assertThat(trades).isEmpty();
    assertThat(faults).singleElement().asString().startsWith(fault);
  }

  @Test
  void aBadRecordSparesItsNeighboursAndWhereDropsTheRest() throws Exception {
    map(
        PLAIN + "records='/b/r'\nwhere={'/k'='T','/ok'=true}",
        """
    {"b":{"r":[{"k":"T","ok":true,"s":"A","t":1,"p":1},{"k":"Q"},{"k":"T","ok":true,"s":"B","t":1},
    {"k":"T","ok":true,"s":"C","t":1,"p":3}]}}""");
    assertThat(trades).extracting(Trade::symbol).containsExactly("A", "C");
    assertThat(faults).containsExactly("price: the value at /p is missing");
  }

  @Test
  void keyZoneScaleAndMidOfAPositionalRecord() throws Exception {
    map(
        "time='/0'\nprice='/1'\nbid='/3/0'\nask='/3/1'\ntz='America/New_York'\nprice-scale=0.0001",
        "[\"2024-01-05 08:30:00.123\",0,{},[4670000,4672000]]");
    assertThat(trades)
        .containsExactly(
            new Trade("KEY", TIME, 467.1, Double.NaN, Trade.NO_ID, MissingNode.getInstance()));
  }

  @Test
  void decimalSecondsKeepEveryNanosecond() throws Exception {
    map(PLAIN, "{\"s\":\"A\",\"t\":1704461400.123456789,\"p\":1}");
    assertThat(trades.get(0).timeNanos()).isEqualTo(1_704_461_400_123_456_789L);
  }

  @Test
  void aDottedPathIsRefusedWithItsPointer() {
    assertThatThrownBy(() -> mapping("time='a.b'\nprice='/p'")).hasMessageContaining("\"/a/b\"");
  }
}
