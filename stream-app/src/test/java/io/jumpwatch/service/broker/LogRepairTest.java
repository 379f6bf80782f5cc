package io.jumpwatch.service.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.protocol.MessageUtil;
import org.apache.kafka.common.record.internal.EndTransactionMarker;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.SimpleRecord;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.coordinator.transaction.generated.TransactionLogValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kafka's own code writes the batches, in the pattern that a broker on a full disk leaves. */
class LogRepairTest {
  private static final String BASE = "00000000000000000000";

  @TempDir private Path logs;

  @Test
  void refusedBatchesGoAndEveryOtherByteStays() throws IOException {
    byte[] torn = Arrays.copyOf(batch(4, "torn"), 20);
    Path segment =
        segment(
            "ticks-0",
            batch(0, "a", "b"),
            batch(2, "refused", "refused"),
            batch(2, "refused again"),
            batch(2, "c"),
            batch(3, "refused"),
            batch(3, "d"),
            torn);

    LogRepair.run(logs);

    assertThat(segment)
        .hasBinaryContent(join(batch(0, "a", "b"), batch(2, "c"), batch(3, "d"), torn));
    assertThat(segment.getParent().toFile().list()).containsExactly(BASE + ".log");
  }

  @Test
  void compactedLogWithATailOfZerosIsLeftAlone() throws IOException {
    byte[] sound = join(batch(0, "a"), batch(7, "b"), new byte[100]);
    Path segment = segment("changelog-0", sound);

    LogRepair.run(logs);

    assertThat(segment).hasBinaryContent(sound);
    assertThat(segment.resolveSibling(BASE + ".index")).exists();
  }

  @Test
  void groupsLogIsMendedEvenAfterAnOrderlyStop() throws IOException {
    Files.createFile(logs.resolve(".kafka_cleanshutdown"));
    Path segment = segment("__consumer_offsets-0", batch(0, "refused"), batch(0, "a"));

    LogRepair.run(logs);

    assertThat(segment).hasBinaryContent(batch(0, "a"));
  }

  @Test
  void decidedTransactionGetsItsMarkerOnceAndAnOngoingOneNone() throws IOException {
    Path offsets = segment("__consumer_offsets-0", pending(0, 7), pending(1, 8), pending(2, 9));
    // Producer 7 committed and 9 is aborting, while 8 began its transaction after an earlier
    // commit.
    segment(
        "__transaction_state-0",
        state(0, 7, 4, 4),
        state(1, 8, 3, 4),
        state(2, 8, 3, 1),
        state(3, 9, 4, 3));

    LogRepair.run(logs);
    LogRepair.run(logs);

    List<String> markers = new ArrayList<>();
    for (var batch :
        MemoryRecords.readableRecords(ByteBuffer.wrap(Files.readAllBytes(offsets))).batches()) {
      if (batch.isControlBatch()) {
        var marker = EndTransactionMarker.deserialize(batch.iterator().next());
        markers.add(batch.producerId() + "/" + batch.producerEpoch() + " " + marker.controlType());
      }
    }
    assertThat(markers).containsExactlyInAnyOrder("7/4 COMMIT", "9/4 ABORT");
  }

  private static byte[] pending(long offset, long producer) {
    return Utils.toArray(
        MemoryRecords.withTransactionalRecords(
                offset, Compression.NONE, producer, (short) 3, 0, 0, new SimpleRecord(new byte[1]))
            .buffer());
  }

  private static byte[] state(long offset, long producer, int epoch, int state) {
    TransactionLogValue value =
        new TransactionLogValue()
            .setProducerId(producer)
            .setProducerEpoch((short) epoch)
            .setTransactionStatus((byte) state);
    SimpleRecord entry = new SimpleRecord(MessageUtil.toVersionPrefixedBytes((short) 1, value));
    return Utils.toArray(MemoryRecords.withRecords(offset, Compression.NONE, entry).buffer());
  }

  private Path segment(String partition, byte[]... batches) throws IOException {
    Path folder = Files.createDirectory(logs.resolve(partition));
    Files.createFile(folder.resolve(BASE + ".index"));
    return Files.write(folder.resolve(BASE + ".log"), join(batches));
  }

  private static byte[] batch(long offset, String... values) {
    SimpleRecord[] records =
        Arrays.stream(values)
            .map(value -> new SimpleRecord(0L, value.getBytes(UTF_8)))
            .toArray(SimpleRecord[]::new);
    return Utils.toArray(MemoryRecords.withRecords(offset, Compression.NONE, records).buffer());
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
