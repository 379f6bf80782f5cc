package io.jumpwatch.bench.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FaultTest {
  private static Event bar(String id, double price) {
    return Event.builder(EventType.BAR, id, Instant.EPOCH)
        .text("symbol", "A")
        .number("price", price)
        .build();
  }

  @Test
  void theVerdictSeesEachKindOfDifference() {
    Event a = bar("a", 1);
    Event b = bar("b", 2);
    List<Event> expected = List.of(a, b);

    assertThat(Verdict.of(expected, List.of(a, b))).isEqualTo(new Verdict(2, 0, 0, 0, 0));
    assertThat(Verdict.of(expected, List.of(a))).isEqualTo(new Verdict(2, 1, 0, 0, 1));
    assertThat(Verdict.of(expected, List.of(a, a, b))).isEqualTo(new Verdict(2, 0, 1, 0, 1));
    assertThat(Verdict.of(expected, List.of(a, bar("b", 3)))).isEqualTo(new Verdict(2, 1, 0, 1, 1));
    assertThat(Verdict.of(expected, List.of(b, a)).isClean()).isFalse();
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs SIGSTOP")
  void nothingIsLostOrRepeatedUnderFaults(@TempDir Path folder) throws Exception {
    // Freezing first adds the second instance, and the last fault removes one.
    List<Fault> faults =
        List.of(
            Fault.KILL_SERVICE_AND_WIPE_STATE,
            Fault.RESTART_BROKER,
            Fault.FREEZE_UNTIL_FENCED,
            Fault.ADD_OR_REMOVE_INSTANCE);

    Verdict verdict = FaultRun.run(faults, 7, folder);

    assertThat(verdict.expected()).isGreaterThan(1_000);
    assertThat(verdict).isEqualTo(new Verdict(verdict.expected(), 0, 0, 0, 0));
  }
}
