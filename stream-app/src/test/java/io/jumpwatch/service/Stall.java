package io.jumpwatch.service;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Holds one stream thread inside a poll, as a long pause of that thread would. */
public final class Stall implements ConsumerInterceptor<byte[], byte[]> {
  private static final AtomicReference<Hold> NEXT = new AtomicReference<>();

  record Hold(CompletableFuture<Thread> held, CompletableFuture<Void> released) {}

  /** Holds the next thread that receives records. */
  static Hold next() {
    Hold hold = new Hold(new CompletableFuture<>(), new CompletableFuture<>());
    NEXT.set(hold);
    return hold;
  }

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
    Hold hold = records.isEmpty() ? null : NEXT.getAndSet(null);
    if (hold != null) {
      hold.held.complete(Thread.currentThread());
      hold.released.join();
    }
    return records;
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}
}
