package io.jumpwatch.bench.faults;

import java.util.EnumMap;
import java.util.Map;

/** What was done to a deployment, and what Kafka showed of it. Thread-safe. */
final class Tally {
  /** Evidence that faults hit live work. */
  enum Sight {
    /** A stalled thread left its group, another committed in its place, and it came back. */
    THREAD_EVICTED,
    /** The same for a whole frozen instance. */
    INSTANCE_EVICTED,
    BROKER_OUT_OF_SYNC,
    /** A fault hit while the victim of another was not yet back. */
    OVERLAP,
    /** After a fault and before the next, every partition committed new ticks. */
    COMMITS_BETWEEN_FAULTS
  }

  private final Map<Fault, Integer> faults = new EnumMap<>(Fault.class);
  private final Map<Sight, Integer> sights = new EnumMap<>(Sight.class);

  synchronized void inflicted(Fault fault) {
    faults.merge(fault, 1, Integer::sum);
  }

  synchronized void saw(Sight sight) {
    sights.merge(sight, 1, Integer::sum);
  }

  synchronized int count(Sight sight) {
    return sights.getOrDefault(sight, 0);
  }

  synchronized int faults() {
    return faults.values().stream().mapToInt(count -> count).sum();
  }

  @Override
  public synchronized String toString() {
    return "  faults: " + faults + "\n  seen: " + sights;
  }
}
