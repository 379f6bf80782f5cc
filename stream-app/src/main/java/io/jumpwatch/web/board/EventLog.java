package io.jumpwatch.web.board;

import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The latest events of each type, numbered from 1 as they came. Thread-safe. Readers pull at their
 * own pace, so none can hold up the writer.
 */
public final class EventLog {
  /** Each type has its own room, so that a flood of one cannot push out another. */
  public static final int KEPT_PER_TYPE = 10_000;

  /** Valuations are large, and come with every bar. */
  private static final int KEPT_VALUATIONS = 1_000;

  private static final int MAX_BATCH = 500;

  private final NavigableMap<Long, Entry> entries = new TreeMap<>();
  private final Map<EventType, Deque<Long>> numbersByType = new EnumMap<>(EventType.class);
  private long last;
  private final Map<EventType, Long> lastDropped = new EnumMap<>(EventType.class);

  /** An event as on its topic, where {@code key} is its symbol, market, group or portfolio. */
  public record Entry(long number, EventType type, @Nullable String key, byte[] json) {}

  synchronized void add(Event event, @Nullable String key, byte[] json) {
    entries.put(++last, new Entry(last, event.type(), key, json));
    Deque<Long> numbers = numbersByType.computeIfAbsent(event.type(), unused -> new ArrayDeque<>());
    numbers.add(last);
    if (numbers.size()
        > (event.type() == EventType.PORTFOLIO_RISK ? KEPT_VALUATIONS : KEPT_PER_TYPE)) {
      long dropped = numbers.remove();
      entries.remove(dropped);
      lastDropped.put(event.type(), dropped);
    }
    notifyAll();
  }

  /** The number of the newest event; 0 if there is none. */
  public synchronized long last() {
    return last;
  }

  /** Whether any event of these types after this number has been dropped for room. */
  public synchronized boolean hasDroppedAfter(long number, Set<EventType> types) {
    return types.stream().anyMatch(type -> lastDropped.getOrDefault(type, 0L) > number);
  }

  /** The latest matching events, oldest first. A slow filter does not hold up the writer. */
  public List<Entry> latest(Predicate<Entry> filter, int limit) {
    List<Entry> newestFirst;
    synchronized (this) {
      newestFirst = new ArrayList<>(entries.descendingMap().values());
    }
    List<Entry> found = new ArrayList<>(newestFirst.stream().filter(filter).limit(limit).toList());
    Collections.reverse(found);
    return found;
  }

  /** Some of the events after this number, oldest first; none if none comes in time. */
  public synchronized List<Entry> awaitAfter(long number, Duration timeout)
      throws InterruptedException {
    if (last <= number) {
      wait(timeout.toMillis());
    }
    List<Entry> batch = new ArrayList<>();
    for (Entry entry : entries.tailMap(number, false).values()) {
      batch.add(entry);
      if (batch.size() == MAX_BATCH) {
        break;
      }
    }
    return batch;
  }
}
