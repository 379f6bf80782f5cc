package io.jumpwatch.output;

import static io.jumpwatch.testing.Factors.on;
import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.testing.Factors;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ShockRowsTest {
  @Test
  void tablesAndCsvShowNestedFigures() throws Exception {
    Event event =
        Factors.events(
                List.of(
                    on(0, "earnings", 50),
                    on(0, "bond_yield", 5),
                    on(0, "index", 1_500),
                    on(0, "vix", 25),
                    on(11, "vix", 30)))
            .get(4);
    assertThat(print(EventFormat.TABLE, event, EventType.SHOCK_PROBABILITY))
        .contains("P(DOWN)", " 30.00 ", "stale index, stale bond_yield");
    assertThat(print(EventFormat.TABLE, event, EventType.values())).contains("US", "VIX 30.00");
    assertThat(print(EventFormat.CSV, event, EventType.SHOCK_PROBABILITY))
        .contains(",factors.index,factors.vix,", ",down.probability,missing,stale,")
        .contains(
            ",vix,,30.0,",
            ","
                + ((Map<?, ?>) event.fields().get("down")).get("probability")
                + ",,index bond_yield,");
  }

  private static String print(EventFormat format, Event event, EventType... types) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EventPrinter printer = new EventPrinter(format, Set.of(types), out);
    printer.accept(event);
    printer.flush();
    return out.toString(StandardCharsets.UTF_8);
  }
}
