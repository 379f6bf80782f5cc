package io.jumpwatch.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices symbols that arrive on more than one partition, each of which would keep its own engine.
 * Thread-safe.
 */
final class Placement {
  /** In place of a partition count; no symbol is then called misplaced. */
  static final int UNKNOWN = 0;

  private static final Logger LOG = LoggerFactory.getLogger(Placement.class);
  private static final int MAX_WARNINGS = 10;

  /**
   * By symbol. An evicted thread may hold an engine while the partition's new owner has another.
   */
  private final Map<String, List<Claim>> claims = new HashMap<>();

  private final int partitions;
  private final TopologyStats stats;

  private record Claim(LiveSymbol engine, int partition) {}

  Placement(int partitions, TopologyStats stats) {
    this.partitions = partitions;
    this.stats = stats;
  }

  synchronized void claim(LiveSymbol symbol, int partition) {
    // Of a symbol split between two instances, at least one half is misplaced.
    symbol.misplaced =
        partitions != UNKNOWN
            && Utils.toPositive(Utils.murmur2(symbol.key)) % partitions != partition;
    List<Claim> rivals = claims.computeIfAbsent(symbol.name, unused -> new ArrayList<>(1));
    if (!rivals.isEmpty() && rivals.stream().noneMatch(rival -> rival.partition == partition)) {
      stats.split.increment();
      if (stats.split() <= MAX_WARNINGS) {
        LOG.warn(
            "{} arrives on partitions {} and {}, so two engines each see a part of it. Give all"
                + " producers one partitioner; for librdkafka, partitioner=murmur2_random",
            symbol.name,
            rivals.get(0).partition,
            partition);
      }
    }
    rivals.add(new Claim(symbol, partition));
  }

  synchronized void release(LiveSymbol symbol) {
    claims.computeIfPresent(
        symbol.name,
        (unused, own) -> {
          own.removeIf(claim -> claim.engine == symbol);
          return own.isEmpty() ? null : own;
        });
  }
}
