package io.jumpwatch.service;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;

/** How far an application has read the changelogs that it is restoring. Thread-safe. */
final class Restoration implements StateRestoreListener {
  private record Span(long start, long next, long end) {}

  private final Map<TopicPartition, Span> spans = new ConcurrentHashMap<>();

  @Override
  public void onRestoreStart(TopicPartition changelog, String store, long start, long end) {
    spans.put(changelog, new Span(start, start, Math.max(start, end)));
  }

  @Override
  public void onBatchRestored(TopicPartition changelog, String store, long last, long records) {
    spans.computeIfPresent(
        changelog, (same, span) -> new Span(span.start, Math.min(last + 1, span.end), span.end));
  }

  @Override
  public void onRestoreEnd(TopicPartition changelog, String store, long records) {
    spans.computeIfPresent(changelog, (same, span) -> new Span(span.start, span.end, span.end));
  }

  @Override
  public void onRestoreSuspended(TopicPartition changelog, String store, long records) {
    spans.remove(changelog);
  }

  /** Such as {@code 40 of 100 changelog offsets read}; nothing if none is left to read. */
  Optional<String> progress() {
    List<Span> now = List.copyOf(spans.values());
    long read = now.stream().mapToLong(span -> span.next - span.start).sum();
    long all = now.stream().mapToLong(span -> span.end - span.start).sum();
    return read == all
        ? Optional.empty()
        : Optional.of("%d of %d changelog offsets read".formatted(read, all));
  }
}
