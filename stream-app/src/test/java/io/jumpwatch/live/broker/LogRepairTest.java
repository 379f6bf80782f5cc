package io.jumpwatch.live.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.SimpleRecord;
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
    ByteBuffer buffer = MemoryRecords.withRecords(offset, Compression.NONE, records).buffer();
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
