package io.jumpwatch.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.replay.TickPublisher;
import io.jumpwatch.testing.BookFiles;
import io.jumpwatch.testing.Market;
import io.jumpwatch.testing.Market.Tick;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Faults beyond a crash of the whole process, on a real broker. */
@Timeout(180)
@Tag("integration")
class ResilienceTest {
  /** Every one of four partitions has some of these. */
  private static final List<Tick> TICKS =
      Market.ticks("A", "B", "C", "D", "E", "F", "G", "H").subList(0, 8 * 1_200);

  private static final List<Event> EXPECTED = Market.engineEvents(TICKS);

  @TempDir Path folder;

  @Test
  void anEvictedThreadThatWakesLateLeavesTheNewOwnerSavingItsState() throws Exception {
    Cluster cluster =
        with(
            "evicted.",
            Map.of(
                "num.stream.threads", "2",
                "max.poll.interval.ms", "4000",
                "heartbeat.interval.ms", "300",
                "main.consumer.interceptor.classes", Stall.class.getName()));
    int quarter = TICKS.size() / 4;
    try (JumpService service = serve(cluster, Guarantee.EXACTLY_ONCE, s -> Market.SETTINGS)) {
      service.awaitReady();
      publishAndAwait(cluster, 0, quarter);
      Stall.Hold hold = Stall.next();
      try {
        publishAndAwait(cluster, quarter, 2 * quarter);
        assertThat(hold.held()).isCompleted();
      } finally {
        hold.released().complete(null);
      }
      await(() -> members(cluster) == 2 && service.snapshot().ready());
      publishAndAwait(cluster, 2 * quarter, 3 * quarter);
      await(() -> service.snapshot().census().symbols() == 8);
    }
    try (JumpService service = serve(cluster, Guarantee.EXACTLY_ONCE, s -> Market.SETTINGS)) {
      service.awaitReady();
      publish(cluster, 3 * quarter, TICKS.size());
      assertSameAsTheEngine(cluster);
    }
  }

  @Test
  void abortedTicksRaiseNothingWhateverTheSettingsSay() throws Exception {
    Cluster cluster =
        with("isolated.", Map.of("main.consumer.isolation.level", "read_uncommitted"));
    int cut = 8 * 900;
    cluster.createTopics(4);
    publish(cluster, 0, cut);
    var bytes = new ByteArraySerializer();
    try (var producer =
        new KafkaProducer<>(
            cluster.clientProperties(Map.of("transactional.id", "isolated")), bytes, bytes)) {
      producer.initTransactions();
      producer.beginTransaction();
      for (Tick tick : TICKS.subList(cut, cut + 80)) {
        byte[] value = TickWriter.json().tick(tick.symbol(), tick.time(), 1.02 * tick.price(), 1);
        producer.send(
            new ProducerRecord<>(cluster.topics().ticks(), tick.symbol().getBytes(UTF_8), value));
      }
      producer.flush();
      producer.abortTransaction();
    }
    publish(cluster, cut, TICKS.size());
    try (JumpService service = serve(cluster, Guarantee.AT_LEAST_ONCE, s -> Market.SETTINGS)) {
      assertSameAsTheEngine(cluster);
      assertThat(service.snapshot().rejects()).isEmpty();
    }
  }

  @Test
  void aPassingKafkaErrorReplacesTheThreadAndChangesNoEvent() throws Exception {
    Cluster cluster = with("passing.", Map.of("transaction.timeout.ms", "3000"));
    AtomicInteger calls = new AtomicInteger();
    Function<String, DetectorSettings> failingOnce =
        symbol -> {
          if (calls.incrementAndGet() == 1) {
            throw new KafkaException("Unhandled error in EndTxnResponse: the request timed out");
          }
          return Market.SETTINGS;
        };
    try (JumpService service = serve(cluster, Guarantee.EXACTLY_ONCE, failingOnce)) {
      publish(cluster, 0, TICKS.size());
      await(
          () -> {
            service.checkRunning();
            return calls.get() > 1;
          });
      assertSameAsTheEngine(cluster);
      assertThat(service.snapshot().threadsReplaced()).isEqualTo(1);
    }
  }

  @Test
  void aSettingThatCanNeverWorkStopsTheServiceWithItsCause() throws Exception {
    Cluster cluster = with("never.", Map.of("producer.max.request.size", "200"));
    try (JumpService service = serve(cluster, Guarantee.EXACTLY_ONCE, s -> Market.SETTINGS)) {
      publish(TestBroker.cluster("never."), 0, 100);
      assertThatThrownBy(service::awaitStop)
          .isInstanceOf(IOException.class)
          .hasMessageContaining("max.request.size");
    }
  }

  @Test
  void oldAndNewChangelogsGetSmallSegmentsAndTheBooksLagIsMeasured() throws Exception {
    Cluster cluster = TestBroker.cluster("segments.");
    String released = "segments.detector-engines-changelog";
    try (Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      NewTopic asReleased =
          new NewTopic(released, 4, (short) 1).configs(Map.of("cleanup.policy", "compact"));
      admin.createTopics(List.of(asReleased)).all().get();
      var book = new BookFiles(folder).live();
      String application = "segments.detector-risk-" + book.book().name();
      try (JumpService service = TestBroker.serve(cluster, Market.SETTINGS, book)) {
        service.awaitReady();
        for (String topic : List.of(released, application + "-book-changelog")) {
          ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
          var config = admin.describeConfigs(List.of(resource)).all().get().get(resource);
          assertThat(config.get("segment.bytes").value()).as(topic).isEqualTo("52428800");
        }
        await(() -> service.snapshot().lag().size() == 3);
        assertThat(service.snapshot().lag())
            .containsOnlyKeys(
                "segments.ticks", "segments.measures", application + "-bars-repartition");
      }
    }
  }

  @Test
  void theServiceIsNotReadyWhileItsBookIsNot() throws Exception {
    Cluster cluster = TestBroker.cluster("bookless.");
    var book = new BookFiles(folder).live();
    try (JumpService service = TestBroker.serve(cluster, Market.SETTINGS, book);
        Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      service.awaitReady();
      // Only the book reads this topic, and the idle detector does not miss it.
      admin.deleteTopics(List.of("bookless.measures")).all().get();
      await(
          () -> {
            boolean ready = service.snapshot().ready();
            service.checkRunning();
            return !ready;
          });
    }
  }

  private static Cluster with(String prefix, Map<String, String> settings) throws IOException {
    Cluster plain = TestBroker.cluster(prefix);
    return new Cluster(plain.bootstrapServers(), settings, plain.topics());
  }

  private JumpService serve(
      Cluster cluster, Guarantee guarantee, Function<String, DetectorSettings> settings)
      throws Exception {
    return JumpService.start(cluster, settings, new ServiceOptions(folder, 0, 4, guarantee));
  }

  private static void assertSameAsTheEngine(Cluster cluster) throws Exception {
    assertThat(Market.inKafkaOrder(TestBroker.read(cluster, EXPECTED.size())))
        .isEqualTo(Market.inKafkaOrder(EXPECTED));
  }

  private static void publish(Cluster cluster, int from, int to) throws Exception {
    try (TickPublisher publisher = new TickPublisher(cluster, TickWriter.sbe())) {
      for (Tick tick : TICKS.subList(from, to)) {
        publisher.tick(tick.symbol(), tick.time(), tick.price(), TickWriter.NO_SIZE);
      }
      if (to == TICKS.size()) {
        publisher.endOfInput();
      }
      publisher.flush();
    }
  }

  private static void publishAndAwait(Cluster cluster, int from, int to) throws Exception {
    publish(cluster, from, to);
    try (Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      await(
          () ->
              admin
                      .listConsumerGroupOffsets(cluster.topics().applicationId())
                      .partitionsToOffsetAndMetadata()
                      .get()
                      .values()
                      .stream()
                      .mapToLong(commit -> commit.offset())
                      .sum()
                  == to);
    }
  }

  private static int members(Cluster cluster) throws Exception {
    String group = cluster.topics().applicationId();
    try (Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      return admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().size();
    }
  }

  /** The class's timeout fails a test whose condition never holds. */
  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(100);
    }
  }
}
