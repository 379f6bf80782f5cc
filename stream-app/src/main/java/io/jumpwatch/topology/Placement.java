package io.jumpwatch.topology;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices symbols that arrive on more than one partition, each of which would keep its own engine.
 * Thread-safe.
 */
final class Placement {
  private static final Logger LOG = LoggerFactory.getLogger(Placement.class);
  private static final int MAX_WARNINGS = 10;

  private final Map<String, Integer> owners = new ConcurrentHashMap<>();
  private final int partitions;
  private final TopologyStats stats;

  Placement(int partitions, TopologyStats stats) {
    this.partitions = partitions;
    this.stats = stats;
  }

  void claim(LiveSymbol symbol, int partition) {
    // Of a symbol split between two instances, at least one half is misplaced.
    symbol.misplaced = Utils.toPositive(Utils.murmur2(symbol.key)) % partitions != partition;
    Integer owner = owners.putIfAbsent(symbol.name, partition);
    if (owner != null && owner != partition) {
      stats.split.increment();
      if (stats.split() <= MAX_WARNINGS) {
        LOG.warn(
            "{} arrives on partitions {} and {}, so two engines each see a part of it. Give all"
                + " producers one partitioner; for librdkafka, partitioner=murmur2_random",
            symbol.name,
            owner,
            partition);
      }
    }
  }

  void release(LiveSymbol symbol, int partition) {
    owners.remove(symbol.name, partition);
  }
}
