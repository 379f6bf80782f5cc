package io.jumpwatch.liverisk;

import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.kernels.sampling.BarGrid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Holds closes until every symbol has reached their time, since partitions run at their own pace.
 * Not thread-safe.
 *
 * <p>The wall clock only decides when to stop waiting for a silent symbol. A replay waits for that
 * symbol's next bar instead, and so releases the same closes together.
 */
final class BarQueue {
  private final NavigableMap<Long, Moment> moments = new TreeMap<>();
  private final Map<String, Member> members = new HashMap<>();
  private final Function<String, DetectorSettings> settings;
  private final long waitMillis;
  private int size;

  /** The closes of one bar end, and when the first of them came. */
  private record Moment(long arrivedMillis, List<Close> closes) {}

  private static final class Member {
    final BarGrid grid;
    long latestSecond = Long.MIN_VALUE;

    /** No further bar can end before this, by its interval and calendar. */
    long nextSecond = Long.MIN_VALUE;

    long heardMillis;

    Member(DetectorSettings settings) {
      Duration interval = settings.interval();
      grid = new BarGrid(settings.calendar(), interval.toNanos(), interval.toDays() > 0);
    }
  }

  BarQueue(Function<String, DetectorSettings> settings, Duration wait) {
    this.settings = settings;
    waitMillis = wait.toMillis();
  }

  private Member member(String symbol) {
    return members.computeIfAbsent(symbol, unused -> new Member(settings.apply(symbol)));
  }

  /** Notes how far a symbol has come; false for a bar no later than its last. */
  boolean advance(Close close, long nowMillis) {
    Member member = member(close.symbol());
    if (close.endSecond() <= member.latestSecond) {
      return false;
    }
    member.latestSecond = close.endSecond();
    member.heardMillis = nowMillis;
    boolean open = member.grid.locate(TimeUnit.SECONDS.toNanos(close.endSecond()) + 1);
    member.nextSecond =
        TimeUnit.NANOSECONDS.toSeconds(open ? member.grid.end() : member.grid.periodOpen());
    return true;
  }

  void hold(Close close, long nowMillis) {
    moments
        .computeIfAbsent(close.endSecond(), end -> new Moment(nowMillis, new ArrayList<>()))
        .closes()
        .add(close);
    size++;
  }

  /** How many closes it holds. */
  int size() {
    return size;
  }

  /** The oldest bar end. Requires that it holds some closes. */
  long oldestSecond() {
    return moments.firstKey();
  }

  /**
   * Whether the oldest closes may go, as far as these symbols are concerned.
   *
   * @param caughtUp whether all bars so far have been read; until then no symbol counts as silent
   */
  boolean isDue(Set<String> symbols, long nowMillis, boolean caughtUp) {
    Map.Entry<Long, Moment> oldest = moments.firstEntry();
    if (oldest == null) {
      return false;
    }
    for (String symbol : symbols) {
      Member member = member(symbol);
      long silence = nowMillis - Math.max(member.heardMillis, oldest.getValue().arrivedMillis());
      if (member.nextSecond <= oldest.getKey() && !(caughtUp && silence >= waitMillis)) {
        return false;
      }
    }
    return true;
  }

  /** Removes the closes of the oldest bar end. Requires that it holds some. */
  List<Close> release() {
    List<Close> closes = Objects.requireNonNull(moments.pollFirstEntry()).getValue().closes();
    size -= closes.size();
    return closes;
  }
}
