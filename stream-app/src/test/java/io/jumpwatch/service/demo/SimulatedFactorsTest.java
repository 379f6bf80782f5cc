package io.jumpwatch.service.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.factor.FactorUpdate;
import io.jumpwatch.testing.Factors;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulatedFactorsTest {
  @Test
  void aMinuteGivesTenCompleteEventsFromTheStart() throws Exception {
    long start = Factors.close(0);
    SimulatedFactors factors = new SimulatedFactors(1, start);
    List<FactorUpdate> updates = new ArrayList<>();
    while (factors.nextNanos() < start + Duration.ofMinutes(1).toNanos()) {
      updates.addAll(factors.step());
    }
    List<Event> events = Factors.events(updates);
    assertThat(events).hasSize(10).noneMatch(event -> event.toString().contains("null"));
    assertThat(events.get(0).time()).hasToString("2008-01-01T21:00:00Z");
  }
}
