package io.jumpwatch.service.replay;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.schemas.factor.FactorJson;
import io.jumpwatch.schemas.factor.FactorUpdate;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Sends updates to the factors topic, each market's in order. Not thread-safe. */
public final class FactorPublisher implements AutoCloseable {
  private final TopicSender sender;

  /** Connects, and creates the factors topic if it is missing. */
  public FactorPublisher(Cluster cluster) throws IOException, InterruptedException {
    sender = new TopicSender(cluster, cluster.topics().factors());
  }

  /** Queues an update. Throws if an earlier one could not be delivered. */
  public void publish(FactorUpdate update) throws IOException {
    sender.send(update.market().getBytes(StandardCharsets.UTF_8), FactorJson.encode(update));
  }

  /** Waits until the broker has everything. */
  public void flush() throws IOException {
    sender.flush();
  }

  @Override
  public void close() {
    sender.close();
  }
}
