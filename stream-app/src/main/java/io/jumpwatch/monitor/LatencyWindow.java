package io.jumpwatch.monitor;

import java.util.ArrayDeque;
import java.util.Deque;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Percentiles over the latest intervals. One thread adds; any may read. */
final class LatencyWindow {
  private final Deque<Histogram> intervals = new ArrayDeque<>();
  private final int length;
  private volatile Snapshot.@Nullable Latency latency;

  LatencyWindow(int length) {
    this.length = length;
  }

  /** Takes one interval's milliseconds, and drops the oldest interval of a full window. */
  void add(Histogram interval) {
    if (intervals.size() == length) {
      intervals.removeFirst();
    }
    intervals.addLast(interval);
    Histogram all = new Histogram(interval.getNumberOfSignificantValueDigits());
    intervals.stream().filter(each -> each.getTotalCount() > 0).forEach(all::add);
    latency =
        all.getTotalCount() == 0
            ? null
            : new Snapshot.Latency(
                all.getTotalCount(),
                all.getValueAtPercentile(50),
                all.getValueAtPercentile(90),
                all.getValueAtPercentile(99),
                all.getValueAtPercentile(99.9),
                all.getMaxValue());
  }

  /** Null while the window holds no sample. */
  Snapshot.@Nullable Latency latency() {
    return latency;
  }
}
