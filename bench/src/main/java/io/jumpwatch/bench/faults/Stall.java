package io.jumpwatch.bench.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Holds one stream thread of the service inside its poll, with records in hand. Not thread-safe.
 *
 * <p>The benchmark asks with a file named after a topic. The first thread to read from that topic
 * renames the file after itself, and sleeps until it is deleted.
 */
public final class Stall implements ConsumerInterceptor<byte[], byte[]> {
  static final String FOLDER_CONFIG = "jumpwatch.bench.stall.folder";

  private static final String WANTED = "stall-";
  private static final String HELD = "held-";
  private static final long NAP_MILLIS = 50;

  private Path folder = Path.of("");
  private String client = "";

  static void request(Path folder, String topic) throws IOException {
    Files.createFile(folder.resolve(WANTED + topic));
  }

  /** The client id of the thread that is held, if one is. */
  static Optional<String> held(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith(HELD))
          .map(name -> name.substring(HELD.length()))
          .findAny();
    }
  }

  static void release(Path folder, String client) throws IOException {
    Files.delete(folder.resolve(HELD + client));
  }

  @Override
  public void configure(Map<String, ?> settings) {
    folder = Path.of(String.valueOf(settings.get(FOLDER_CONFIG)));
    client = String.valueOf(settings.get(ConsumerConfig.CLIENT_ID_CONFIG));
  }

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
    for (TopicPartition partition : records.partitions()) {
      Path request = folder.resolve(WANTED + partition.topic());
      Path held = folder.resolve(HELD + client);
      if (Files.exists(request) && claim(request, held)) {
        sleepWhileExists(held);
      }
    }
    return records;
  }

  private static boolean claim(Path request, Path held) {
    try {
      Files.move(request, held, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (NoSuchFileException takenByAnother) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void sleepWhileExists(Path held) {
    try {
      while (Files.exists(held)) {
        Thread.sleep(NAP_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void close() {}
}
