package io.jumpwatch.bench.faults;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.cluster.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.common.TopicPartitionInfo;

/** Three brokers and two instances of the service, and ways to wait on them. Thread-safe. */
final class Deployment implements AutoCloseable {
  /** How long anything may take on a busy machine. */
  static final Duration PATIENCE = Duration.ofMinutes(5);

  private static final long POLL_MILLIS = 250;

  /** A question put to a paused broker is soon put to another. */
  private static final Map<String, Integer> IMPATIENT =
      Map.of("request.timeout.ms", 1_000, "default.api.timeout.ms", 3_000);

  final Path folder;
  final Cluster cluster;
  final Brokers brokers;
  final List<Instance> instances;
  final Application detector;
  final Application book;

  private final Admin admin;

  /** A Kafka Streams application, the topic that feeds its state, and its threads an instance. */
  record Application(String group, String input, int threads) {}

  /** {@code flags} go to each instance. */
  Deployment(Path folder, List<String> flags) {
    this.folder = folder;
    brokers = new Brokers(folder);
    Topics topics = new Topics("jumpwatch.");
    cluster = new Cluster(brokers.bootstrapServers(), Map.of(), topics);
    detector = new Application(topics.applicationId(), topics.ticks(), Instance.THREADS);
    String bookGroup = topics.applicationId() + "-risk-" + Book.NAME;
    book = new Application(bookGroup, bookGroup + "-bars-repartition", 1);
    List<String> all = new ArrayList<>(flags);
    all.add("--bootstrap-server=" + cluster.bootstrapServers());
    instances = Stream.of("first", "second").map(name -> new Instance(folder, name, all)).toList();
    admin = Admin.create(cluster.clientProperties(IMPATIENT));
  }

  /** Returns once ticks can be sent; the instances are then still starting. */
  void start() throws Exception {
    brokers.start();
    await("the brokers", () -> admin.describeCluster().nodes().get().size() == Brokers.COUNT);
    for (Instance instance : instances) {
      instance.start();
    }
    cluster.createInputTopic(cluster.topics().ticks());
  }

  /** Waits until every stream thread of an instance is a member of its group. */
  void awaitJoined(Instance instance) throws Exception {
    for (Application application : List.of(detector, book)) {
      await(
          "the threads of " + instance.process.name + " to join " + application.group(),
          () -> members(application).filter(instance::owns).count() >= application.threads());
    }
  }

  /** Waits until the group has put out every client whose id matches. */
  void awaitEvicted(Application application, Predicate<String> clients) throws Exception {
    await("an eviction from " + application.group(), () -> members(application).noneMatch(clients));
  }

  private Stream<String> members(Application application) throws Exception {
    return admin.describeConsumerGroups(List.of(application.group())).all().get().values().stream()
        .flatMap(group -> group.members().stream())
        .map(MemberDescription::clientId);
  }

  /** Waits until a broker has dropped out of some partition's in-sync replicas. */
  void awaitOutOfSync(int broker) throws Exception {
    await(
        "broker " + broker + " to be missed",
        () -> partitions().anyMatch(own -> own.isr().stream().noneMatch(n -> n.id() == broker)));
  }

  /** Waits until every partition, Kafka's own included, has all three replicas in sync. */
  void awaitInSync() throws Exception {
    await(
        "every replica to be in sync",
        () -> partitions().allMatch(own -> own.isr().size() == Brokers.COUNT));
  }

  private Stream<TopicPartitionInfo> partitions() throws Exception {
    var names = admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get();
    return admin.describeTopics(names).allTopicNames().get().values().stream()
        .flatMap(topic -> topic.partitions().stream());
  }

  /** Waits until each of these partitions of the input has committed the record at its offset. */
  void awaitCommitted(Application application, Map<Integer, Long> offsets) throws Exception {
    await(
        application.group() + " to commit " + offsets,
        () -> {
          Map<Integer, Long> next = committed(application);
          return offsets.entrySet().stream()
              .allMatch(own -> next.getOrDefault(own.getKey(), 0L) > own.getValue());
        });
  }

  /** Waits until the book commits more bars than it has now. */
  void awaitBookProgress() throws Exception {
    long next = awaitValue("the book's offset", () -> Optional.ofNullable(committed(book).get(0)));
    awaitCommitted(book, Map.of(0, next));
  }

  private Map<Integer, Long> committed(Application application) throws Exception {
    return admin
        .listConsumerGroupOffsets(application.group())
        .partitionsToOffsetAndMetadata()
        .get()
        .entrySet()
        .stream()
        .filter(own -> own.getKey().topic().equals(application.input()))
        .filter(own -> Objects.nonNull(own.getValue()))
        .collect(Collectors.toMap(own -> own.getKey().partition(), own -> own.getValue().offset()));
  }

  /** Fails if any process has ended by itself. */
  void checkAlive() throws IOException {
    for (Child broker : brokers.nodes) {
      broker.checkAlive();
    }
    for (Instance instance : instances) {
      instance.process.checkAlive();
    }
  }

  private void await(String what, Callable<Boolean> condition) throws Exception {
    awaitValue(what, () -> Optional.of(condition.call()).filter(met -> met));
  }

  /** Asks until there is an answer. An error from Kafka counts as none yet. */
  <T> T awaitValue(String what, Callable<Optional<T>> question) throws Exception {
    long start = System.nanoTime();
    ExecutionException last = null;
    while (System.nanoTime() - start < PATIENCE.toNanos()) {
      checkAlive();
      try {
        Optional<T> answer = question.call();
        if (answer.isPresent()) {
          return answer.get();
        }
      } catch (ExecutionException e) {
        last = e;
      }
      Thread.sleep(POLL_MILLIS);
    }
    throw new IOException("gave up waiting for " + what, last);
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
    instances.forEach(instance -> instance.process.close());
    brokers.close();
  }
}
