package io.jumpwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.factor.FactorUpdate;
import io.jumpwatch.service.replay.FactorPublisher;
import io.jumpwatch.testing.Factors;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("integration")
class ShockServiceTest {
  @Test
  void aRestartWithAWipedStateDirectoryContinuesIdentically() throws Exception {
    Cluster cluster = TestBroker.cluster("shock-restart.");
    List<FactorUpdate> updates = Factors.days(60);
    List<Event> expected = Factors.events(updates);
    int sent = 0;
    for (int end : new int[] {130, updates.size()}) {
      try (JumpService service = TestBroker.serve(cluster, Factors.SETTINGS);
          FactorPublisher publisher = new FactorPublisher(cluster)) {
        while (sent < end) {
          publisher.publish(updates.get(sent++));
        }
        publisher.flush();
        service.awaitReady();
        assertThat(TestBroker.read(cluster, end)).isEqualTo(expected.subList(0, end));
      }
    }
  }
}
