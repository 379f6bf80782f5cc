package io.jumpwatch.web.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EventLogTest {
  @Test
  void aFloodDropsOnlyItsOwnTypeAndAStalledReaderCanTell() throws InterruptedException {
    EventLog log = new EventLog();
    log.add(Event.builder(EventType.JUMP, "j", Instant.EPOCH).build(), "A", new byte[0]);
    for (int i = 0; i <= EventLog.KEPT_PER_TYPE; i++) {
      log.add(Event.builder(EventType.GAP, "g", Instant.EPOCH).build(), "A", new byte[0]);
    }

    assertThat(log.awaitAfter(0, Duration.ofSeconds(1)))
        .map(EventLog.Entry::number)
        .startsWith(1L, 3L);
    assertThat(log.hasDroppedAfter(1, Set.of(EventType.GAP))).isTrue();
    assertThat(log.hasDroppedAfter(0, Set.of(EventType.JUMP))).isFalse();
    assertThat(log.hasDroppedAfter(2, Set.of(EventType.GAP))).isFalse();
  }
}
