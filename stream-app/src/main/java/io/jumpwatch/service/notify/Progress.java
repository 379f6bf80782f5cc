package io.jumpwatch.service.notify;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * How far a rule has read, and since when it has owed an alert. Not thread-safe.
 *
 * <p>While it owes one its clock stands still, so that no alert passes {@code max-age} by waiting
 * for the receiver. That time is committed as each offset's metadata, {@code 1:EPOCH_MILLIS} with 1
 * for the format's version, and so outlasts a crash.
 */
final class Progress {
  private static final String VERSION = "1:";

  /** So that a rule which is put back after a month does not page for all of it. */
  private static final Duration LONGEST_HOLD = Duration.ofDays(1);

  private final Map<TopicPartition, Long> next = new HashMap<>();
  private @Nullable Instant heldSince;

  /** Takes over a partition. */
  void resume(TopicPartition partition, OffsetAndMetadata committed) {
    next.put(partition, committed.offset());
    if (committed.metadata().matches(VERSION + "\\d{1,15}")) {
      hold(Instant.ofEpochMilli(Long.parseLong(committed.metadata().substring(VERSION.length()))));
    }
  }

  void read(TopicPartition partition, long offset) {
    next.put(partition, offset + 1);
  }

  void hold(Instant since) {
    if (heldSince == null || since.isBefore(heldSince)) {
      heldSince = since;
    }
  }

  /** Nothing is owed and nothing is unread. */
  void caughtUp() {
    heldSince = null;
  }

  /** When to take an event's age. One that was old when it was written is a replay in any case. */
  Instant clock(Instant now, Instant written) {
    return heldSince == null
        ? now
        : Collections.max(List.of(heldSince, written, now.minus(LONGEST_HOLD)));
  }

  /** What to commit, given the offset of each partition's first undelivered alert. */
  Map<TopicPartition, OffsetAndMetadata> offsets(Map<TopicPartition, Long> owed) {
    String metadata = heldSince == null ? "" : VERSION + heldSince.toEpochMilli();
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    next.forEach(
        (partition, offset) ->
            offsets.put(
                partition, new OffsetAndMetadata(owed.getOrDefault(partition, offset), metadata)));
    return offsets;
  }

  /** The partitions have gone to another reader. */
  void clear() {
    next.clear();
    heldSince = null;
  }
}
