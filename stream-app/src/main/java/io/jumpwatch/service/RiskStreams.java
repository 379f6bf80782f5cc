package io.jumpwatch.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.topology.DetectorSetup;
import io.jumpwatch.topology.RiskTopology;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.apache.kafka.clients.producer.ProducerConfig;

/** The Kafka Streams application that revalues one book. Thread-safe. */
final class RiskStreams {
  private static final int MAX_NAME = 64;
  private static final int USUAL_TRANSACTION_MILLIS = 10_000;
  private static final double SLOW_DRAWS_PER_MILLI = 5_000;

  private RiskStreams() {}

  /** Not yet started. Instances that serve a book of the same name share its work. */
  static Application create(
      Cluster cluster, Map<String, Object> detector, LiveSettings book, DetectorSetup setup)
      throws IOException, InterruptedException {
    Map<String, Object> properties =
        StreamsSettings.beside(detector, "-risk-" + legal(book.book().name()));
    // No longer than a valuation needs, since a killed instance blocks the next for so long.
    double draws = book.model().settings().draws(book.book());
    properties.putIfAbsent(
        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
        USUAL_TRANSACTION_MILLIS + (int) (draws / SLOW_DRAWS_PER_MILLI));
    // The other half stays free for ticks. An idle pool's threads end by themselves.
    ForkJoinPool pool =
        new ForkJoinPool(Math.max(1, Runtime.getRuntime().availableProcessors() / 2));
    String id = Application.idOf(properties);
    Changelogs.prepare(cluster, List.of(Changelogs.name(id, RiskTopology.STORE)), properties);
    return Application.of(
        RiskTopology.build(cluster.topics(), book, setup, pool),
        properties,
        RiskTopology.inputs(cluster.topics(), id));
  }

  /** A name as part of a topic's. Kafka takes a dot and an underscore for the same. */
  static String legal(String name) {
    String plain = name.replaceAll("[^A-Za-z0-9_-]", "-");
    return plain.equals(name) && name.length() <= MAX_NAME
        ? name
        : plain.substring(0, Math.min(plain.length(), MAX_NAME))
            + "-"
            + Integer.toHexString(name.hashCode());
  }
}
