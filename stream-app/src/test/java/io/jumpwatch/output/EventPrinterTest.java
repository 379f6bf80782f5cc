package io.jumpwatch.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventJson;
import io.jumpwatch.schemas.event.EventType;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EventPrinterTest {
  private static final String STEERING = "A\u001B[2J\u009B\u202E";

  @Test
  void aFormulaStaysTextAndANegativeNumberStaysANumber() {
    assertThat(print(EventFormat.CSV, "=SUM(1,\"2\")"))
        .startsWith("type,schemaVersion,id,time,symbol,")
        .contains(",\"'=SUM(1,\"\"2\"\")\",", ",-0.25,");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PARQUET")
  void noControlCharacterIsPrinted(EventFormat format) {
    assertThat(print(format, STEERING)).matches("[ -~\n]+");
  }

  @Test
  void escapedJsonStillDecodesToTheEvent() {
    byte[] json = print(EventFormat.JSONL, STEERING).getBytes(UTF_8);
    assertThat(EventJson.decode(json)).isEqualTo(gap(STEERING));
  }

  private static Event gap(String symbol) {
    return Event.builder(EventType.GAP, "id", Instant.EPOCH)
        .text("symbol", symbol)
        .number("logReturn", -0.25)
        .build();
  }

  private static String print(EventFormat format, String symbol) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EventPrinter printer = new EventPrinter(format, Set.of(EventType.GAP), out);
    printer.accept(gap(symbol));
    printer.flush();
    return out.toString(UTF_8);
  }
}
