package io.jumpwatch.service.replay;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.tick.Marks;
import io.jumpwatch.schemas.tick.TickWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/** Sends ticks to the ticks topic, each symbol's in order. Not thread-safe. */
public final class TickPublisher implements AutoCloseable {
  private final Map<String, byte[]> keys = new LinkedHashMap<>();
  private final TopicSender sender;
  private final TickWriter writer;
  private long ticks;

  /** Connects, and creates the ticks topic if it is missing. */
  public TickPublisher(Cluster cluster, TickWriter writer)
      throws IOException, InterruptedException {
    this.sender = new TopicSender(cluster, cluster.topics().ticks());
    this.writer = writer;
  }

  /** Queues a tick. Throws if an earlier one could not be delivered. */
  public void tick(String symbol, long timeNanos, double price, double size) throws IOException {
    tick(symbol, timeNanos, price, size, Marks.NONE);
  }

  /** The same, with {@link Marks}. */
  public void tick(String symbol, long timeNanos, double price, double size, int marks)
      throws IOException {
    send(symbol, writer.tick(symbol, timeNanos, price, size, marks));
    ticks++;
  }

  /** Queues a promise that the symbol has no more ticks up to this time. */
  public void heartbeat(String symbol, long timeNanos) throws IOException {
    send(symbol, writer.heartbeat(symbol, timeNanos));
  }

  /** Queues a record that closes the symbol's open bar. */
  public void endOfInput(String symbol) throws IOException {
    send(symbol, writer.endOfInput(symbol));
  }

  /** Queues an end-of-input record for every symbol so far. */
  public void endOfInput() throws IOException {
    for (String symbol : keys.keySet()) {
      endOfInput(symbol);
    }
  }

  /** Waits until the broker has everything. */
  public void flush() throws IOException {
    sender.flush();
  }

  /** How many ticks were queued. */
  public long ticks() {
    return ticks;
  }

  /** How many symbols they had. */
  public int symbols() {
    return keys.size();
  }

  @Override
  public void close() {
    sender.close();
  }

  private void send(String symbol, byte[] value) throws IOException {
    byte[] key = keys.computeIfAbsent(symbol, name -> name.getBytes(StandardCharsets.UTF_8));
    sender.send(key, value);
  }
}
