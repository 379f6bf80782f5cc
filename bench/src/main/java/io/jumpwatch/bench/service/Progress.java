package io.jumpwatch.bench.service;

import io.jumpwatch.cluster.Cluster;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;

/** How many ticks an application has committed. */
final class Progress implements AutoCloseable {
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(5);

  private final Admin admin;
  private final String group;

  /** A count of committed ticks, and when it was seen. */
  record Mark(long ticks, long nanos) {}

  Progress(Cluster cluster, String group) {
    this.admin = Admin.create(Map.of("bootstrap.servers", cluster.bootstrapServers()));
    this.group = group;
  }

  Mark await(long ticks) throws InterruptedException, ExecutionException {
    long start = System.nanoTime();
    while (System.nanoTime() - start < PATIENCE_NANOS) {
      long committed =
          admin
              .listConsumerGroupOffsets(group)
              .partitionsToOffsetAndMetadata()
              .get()
              .values()
              .stream()
              .mapToLong(offset -> offset == null ? 0 : offset.offset())
              .sum();
      if (committed >= ticks) {
        return new Mark(committed, System.nanoTime());
      }
      Thread.sleep(40);
    }
    throw new IllegalStateException(group + " did not reach tick " + ticks);
  }

  @Override
  public void close() {
    admin.close();
  }
}
