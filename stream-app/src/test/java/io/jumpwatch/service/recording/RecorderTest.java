package io.jumpwatch.service.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.archive.ArchiveFormat;
import io.jumpwatch.archive.ArchiveInfo;
import io.jumpwatch.archive.ArchiveSource;
import io.jumpwatch.archive.Disk;
import io.jumpwatch.archive.Folder;
import io.jumpwatch.archive.Tail;
import io.jumpwatch.archive.TimeIndex;
import io.jumpwatch.cli.Forked;
import io.jumpwatch.cli.Main;
import io.jumpwatch.cli.Run;
import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickFeed;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.JumpService;
import io.jumpwatch.service.TestBroker;
import io.jumpwatch.service.replay.Pacer;
import io.jumpwatch.service.replay.Replay;
import io.jumpwatch.service.replay.TickPublisher;
import io.jumpwatch.testing.Market;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code archive record} against a real broker. */
@Timeout(120)
@Tag("integration")
class RecorderTest {
  @TempDir Path folder;

  private static void send(Cluster cluster, List<Market.Tick> ticks) throws Exception {
    try (TickPublisher publisher = new TickPublisher(cluster, TickWriter.sbe())) {
      for (Market.Tick tick : ticks) {
        publisher.tick(tick.symbol(), tick.time(), tick.price(), 1);
      }
      publisher.flush();
    }
  }

  private List<String> record(Cluster cluster) throws Exception {
    return Recorder.run(cluster, folder.resolve("archive"), true, () -> false);
  }

  private static KafkaProducer<byte[], byte[]> producer(Cluster cluster, Map<String, ?> settings) {
    return new KafkaProducer<>(
        cluster.clientProperties(settings), new ByteArraySerializer(), new ByteArraySerializer());
  }

  @Test
  void aBackfillOfARecordingEqualsTheLiveEvents() throws Exception {
    Cluster cluster = TestBroker.cluster("recorded.");
    List<Market.Tick> ticks = Market.ticks("A", "B", "C");
    long last = ticks.get(ticks.size() - 1).time();
    send(cluster, ticks.subList(0, 1_000));
    record(cluster);
    try (TickPublisher publisher = new TickPublisher(cluster, TickWriter.json())) {
      publisher.endOfInput("A");
      publisher.heartbeat("B", ticks.get(1_000).time() + 300 * Market.SECOND);
      publisher.flush();
      send(cluster, ticks.subList(1_000, ticks.size()));
      publisher.heartbeat("C", last + 600 * Market.SECOND);
      publisher.endOfInput();
      publisher.flush();
    }
    record(cluster);

    Path archive = folder.resolve("archive");
    List<Event> backfill = Run.of("detect", archive, "--events=all").events();
    assertThat(backfill).anyMatch(event -> event.type() == EventType.JUMP);
    assertThat(ArchiveInfo.of(archive))
        .containsEntry("ticks", (long) ticks.size())
        .containsEntry("heartbeats", 2L)
        .containsEntry("endsOfInput", 4L);
    Cluster replayed = TestBroker.cluster("replayed.");
    try (TickFeed feed =
            TickFeed.open(List.of(archive), FeedOptions.defaults(), List.of(new ArchiveFormat()));
        TickPublisher publisher = new TickPublisher(replayed, TickWriter.sbe())) {
      Replay.run(feed, publisher, new Pacer(Double.POSITIVE_INFINITY), true);
    }
    for (Cluster each : List.of(cluster, replayed)) {
      try (JumpService service = TestBroker.serve(each, DetectorSettings.defaults())) {
        service.awaitReady();
        List<Event> live = new ArrayList<>(TestBroker.read(each, backfill.size()));
        live.removeIf(event -> event.type() == EventType.REJECT);
        assertThat(Market.inKafkaOrder(live)).isEqualTo(Market.inKafkaOrder(backfill));
      }
    }
  }

  @Test
  void abortedRecordsAreLeftOutAndUndecodableOnesCounted() throws Exception {
    Cluster cluster = TestBroker.cluster("aborted.");
    cluster.createInputTopic(cluster.topics().ticks());
    String topic = cluster.topics().ticks();
    byte[] key = {'A'};
    try (var producer = producer(cluster, Map.of("transactional.id", "aborted"))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, key, TickWriter.sbe().tick("A", 1, 1, 1))).get();
      producer.abortTransaction();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, key, key));
      producer.commitTransaction();
    }
    // The commit's marker may still be on its way to the partition.
    do {
      record(cluster);
    } while (ArchiveInfo.of(folder.resolve("archive")).get("rejected").equals(0L));
    assertThat(ArchiveInfo.of(folder.resolve("archive")))
        .containsEntry("ticks", 0L)
        .containsEntry("rejected", 1L);
  }

  @Test
  void aGapOrAnotherTopicIsRefused() throws Exception {
    Cluster cluster = TestBroker.cluster("gap.");
    send(cluster, Market.ticks("A").subList(0, 10));
    record(cluster);
    send(cluster, Market.ticks("A").subList(10, 20));
    Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
    for (int i = 0; i < Cluster.DEFAULT_PARTITIONS; i++) {
      all.put(new TopicPartition(cluster.topics().ticks(), i), RecordsToDelete.beforeOffset(-1));
    }
    try (Admin admin = Admin.create(cluster.clientProperties(Map.of()))) {
      admin.deleteRecords(all).all().get();
    }
    assertThatThrownBy(() -> record(cluster)).hasMessageContaining("would have a gap");
    assertThatThrownBy(() -> record(TestBroker.cluster("another.")))
        .hasMessageContaining("another topic");
  }

  @Test
  void aKilledRecorderResumesWithNoGapOrRepeat() throws Exception {
    Cluster cluster = TestBroker.cluster("jumpwatch-killed.");
    int count = 400_000;
    send(cluster, numbered(count));
    Path archive = folder.resolve("archive");
    Process recorder = start(cluster, archive);
    try {
      while (!Folder.isArchive(archive)
          || Files.size(archive.resolve("jumpwatch-archive")) == 0
          || Tail.of(Folder.open(archive), false).isEmpty()) {
        assertThat(recorder.isAlive()).isTrue();
        Thread.sleep(5);
      }
    } finally {
      recorder.destroyForcibly().waitFor();
    }
    assertThat((long) ArchiveInfo.of(archive).get("ticks")).isBetween(1L, count - 1L);
    record(cluster);
    assertHoldsEachTickOnce(archive, count);
  }

  @Test
  void afterAPowerCutTheRecorderResumesWithNoGapOrRepeat() throws Exception {
    Cluster cluster = TestBroker.cluster("power-cut.");
    int count = 8_000;
    send(cluster, numbered(count));
    record(cluster);
    Path archive = folder.resolve("archive");
    for (int pages : new int[] {1, 9}) {
      List<Path> files = Folder.open(archive).queueFiles();
      Path newest = files.get(files.size() - 1);
      List<TimeIndex.Stretch> stretches = TimeIndex.read(newest);
      long lastByte = stretches.get(stretches.size() - 1).end() - Integer.BYTES;
      Disk.zeroPages(newest, lastByte - (pages - 1) * Disk.PAGE, pages);
      assertThat(record(cluster)).anyMatch(line -> line.contains("is damaged"));
      assertHoldsEachTickOnce(archive, count);
    }
  }

  private static List<Market.Tick> numbered(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Market.Tick("S" + i % 8, Market.START + i, i))
        .toList();
  }

  private static void assertHoldsEachTickOnce(Path archive, int count) {
    int[] next = IntStream.range(0, 8).toArray();
    try (ArchiveSource source = new ArchiveSource(Folder.open(archive), TimeRange.ALL)) {
      for (TickBatch batch; (batch = source.next()) != null; ) {
        for (int i = 0; i < batch.count(); i++) {
          int number = (int) batch.price(i);
          assertThat(number).isEqualTo(next[number % 8]);
          next[number % 8] += 8;
        }
      }
    }
    assertThat(next).containsExactly(IntStream.range(count, count + 8).toArray());
  }

  private Process start(Cluster cluster, Path archive) throws IOException {
    Path config =
        Files.writeString(folder.resolve("c.toml"), "topic-prefix = \"jumpwatch-killed.\"\n");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(Forked.LIGHT);
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.startsWith("--add-opens"))
        .forEach(command::add);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("archive", "record", "-o", archive.toString(), "--config=" + config));
    command.add("--bootstrap-server=" + cluster.bootstrapServers());
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }
}
