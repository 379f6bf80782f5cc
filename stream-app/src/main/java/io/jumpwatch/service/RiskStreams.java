package io.jumpwatch.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.events.Printable;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.liverisk.ServedBook;
import io.jumpwatch.schemas.position.PositionFault;
import io.jumpwatch.topology.BookGroup;
import io.jumpwatch.topology.DetectorSetup;
import io.jumpwatch.topology.RiskTopology;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The Kafka Streams applications that revalue books: one for the book of the flags, and one for all
 * those of the settings file. Thread-safe.
 */
final class RiskStreams {
  private static final int MAX_NAME = 64;
  private static final int USUAL_TRANSACTION_MILLIS = 10_000;
  private static final double SLOW_DRAWS_PER_MILLI = 5_000;

  /** No single book's name becomes this, since those lose their dots. */
  private static final String NAMED_BOOKS = "named.books";

  /** A request for the end of the positions topic queues behind the last fetch. */
  private static final Map<String, Object> READER =
      Map.of(
          ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
          10,
          ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
          false);

  private static final int MAX_LOGGED_BOOKS = 100;
  private static final Logger LOG = LoggerFactory.getLogger(RiskStreams.class);

  private final Cluster cluster;
  private final @Nullable LiveSettings single;
  private final List<LiveSettings> named;
  private final @Nullable Supplier<KafkaConsumer<byte[], byte[]>> positions;
  private final Set<String> unknownBooks = ConcurrentHashMap.newKeySet();

  /** For all books. The other half stays free for ticks, and idle threads end by themselves. */
  private final ForkJoinPool pool =
      new ForkJoinPool(Math.max(1, Runtime.getRuntime().availableProcessors() / 2));

  /** Creates the topics that these books need, if there are any. */
  RiskStreams(
      Cluster cluster, int partitions, @Nullable LiveSettings single, List<LiveSettings> named)
      throws IOException, InterruptedException {
    this.cluster = cluster;
    this.single = single;
    this.named = named;
    boolean readable = false;
    if (single != null || !named.isEmpty()) {
      cluster.createRiskTopic(partitions);
      readable = cluster.openPositionsTopic(partitions);
      String refusal =
          "Kafka does not let the service create or read " + cluster.topics().positions();
      if (!readable && !named.isEmpty()) {
        throw new InputException(refusal + ", which [books] need: create it, and allow Read on it");
      } else if (!readable) {
        LOG.warn("{}, so the book takes no new positions", refusal);
      }
    }
    positions = readable ? () -> cluster.committedReader("earliest", READER) : null;
  }

  /** Adds the applications, not yet started. Instances with the same books share their work. */
  void addTo(List<Application> applications, Map<String, Object> detector, DetectorSetup setup)
      throws IOException, InterruptedException {
    if (single != null) {
      BookGroup.UnknownBooks others = named.isEmpty() ? this::checkUnknownBook : key -> {};
      BookGroup group = new BookGroup(List.of(new ServedBook(single)), false, positions, others);
      applications.add(create(legal(single.book().name()), group, detector, setup));
    }
    if (!named.isEmpty()) {
      BookGroup group =
          new BookGroup(
              named.stream().map(ServedBook::new).toList(),
              true,
              positions,
              this::checkUnknownBook);
      applications.add(create(NAMED_BOOKS, group, detector, setup));
    }
  }

  private void checkUnknownBook(String key) throws PositionFault {
    if (key.isEmpty()) {
      throw new PositionFault("missing_key", "the record has no key: key it by its portfolio");
    }
    if (named.isEmpty()) {
      // Instances with one book each may run side by side, so this one cannot call it a fault.
      if (Admission.isValidSymbol(key)
          && unknownBooks.size() < MAX_LOGGED_BOOKS
          && unknownBooks.add(key)) {
        LOG.warn(
            "positions of {} are passed over, since that book is not served here",
            Printable.of(key));
      }
    } else if (single == null || !single.book().name().equals(key)) {
      throw new PositionFault(
          "unknown_portfolio",
          "no book has the record's key as its name: add a [books.NAME] table");
    }
  }

  private Application create(
      String name, BookGroup group, Map<String, Object> detector, DetectorSetup setup)
      throws IOException, InterruptedException {
    Map<String, Object> properties = StreamsSettings.beside(detector, "-risk-" + name);
    // No longer than a valuation needs, since a killed instance blocks the next for so long. It may
    // have to wait in the pool for one of the other application's.
    double draws =
        (single == null ? 0 : single.mostDraws())
            + named.stream().mapToDouble(LiveSettings::mostDraws).max().orElse(0);
    properties.putIfAbsent(
        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
        USUAL_TRANSACTION_MILLIS + (int) (draws / SLOW_DRAWS_PER_MILLI));
    String id = Application.idOf(properties);
    Changelogs.prepare(cluster, List.of(Changelogs.name(id, RiskTopology.STORE)), properties);
    return Application.of(
        RiskTopology.build(cluster.topics(), group, setup, pool),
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
