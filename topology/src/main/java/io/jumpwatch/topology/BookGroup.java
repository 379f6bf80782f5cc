package io.jumpwatch.topology;

import io.jumpwatch.liverisk.ServedBook;
import io.jumpwatch.schemas.position.PositionFault;
import java.util.List;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The books that one application values, on one thread and from one reading of the bars.
 *
 * @param shared whether its store is laid out for several books, however many there are now
 * @param positions opens a reader of committed records; null where the positions topic is not read
 * @param unknownBooks what becomes of a position that is for none of these books
 */
public record BookGroup(
    List<ServedBook> books,
    boolean shared,
    @Nullable Supplier<KafkaConsumer<byte[], byte[]>> positions,
    UnknownBooks unknownBooks) {
  /** Says which records that no book of the group takes are faults. */
  @FunctionalInterface
  public interface UnknownBooks {
    /** Returns if the key, which is empty if there was none, is somebody else's concern. */
    void check(String key) throws PositionFault;
  }
}
