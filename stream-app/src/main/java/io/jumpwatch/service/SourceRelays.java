package io.jumpwatch.service;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.cluster.Topics;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.LinkStatus;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.topology.TopologyStats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The relays of an instance's sources. Thread-safe. */
final class SourceRelays {
  private final List<SourceRelay> relays = new ArrayList<>();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();

  /** Not yet started. Each source has a consumer group, named after {@code applicationId}. */
  SourceRelays(
      Cluster cluster,
      List<ServiceInputs.Topic> sources,
      String applicationId,
      ServiceOptions options,
      TopologyStats stats)
      throws IOException {
    for (ServiceInputs.Topic source : sources) {
      Topics topics = cluster.topics();
      if (source.name().equals(topics.ticks())
          || topics.of(List.of(EventType.values())).contains(source.name())) {
        throw new InputException(
            "sources.%s: the service itself writes to %s; name a topic of your own"
                .formatted(source.source().name(), source.name()));
      }
      String group = applicationId + "-source-" + source.source().name();
      String transactionalId =
          options.guarantee() == Guarantee.EXACTLY_ONCE
              ? group + "-" + instanceId(options.dataDir())
              : null;
      relays.add(
          new SourceRelay(
              source, cluster, group, transactionalId, options.symbols().keepConditions(), stats));
    }
  }

  /** Kept, so that a restart ends its own open transaction and need not wait for the time-out. */
  private static UUID instanceId(Path dataDir) throws IOException {
    Path file = Files.createDirectories(dataDir).resolve("instance-id");
    if (!Files.exists(file) || Files.size(file) == 0) {
      Files.writeString(file, UUID.randomUUID().toString());
    }
    return UUID.nameUUIDFromBytes(Files.readAllBytes(file));
  }

  void start(BooleanSupplier brokerReachable, Consumer<Throwable> onFailure) {
    for (SourceRelay relay : relays) {
      Thread thread = new Thread(() -> relay.run(brokerReachable), relay.group);
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler((failed, failure) -> onFailure.accept(failure));
      threads.add(thread);
      thread.start();
    }
  }

  /** The topic of each consumer group. */
  Map<String, Set<String>> inputs() {
    return relays.stream()
        .collect(Collectors.toMap(each -> each.group, each -> Set.of(each.topic)));
  }

  CompletableFuture<Void> joined() {
    return CompletableFuture.allOf(
        relays.stream().map(each -> each.joined).toArray(CompletableFuture<?>[]::new));
  }

  boolean areWorking() {
    return relays.stream().allMatch(SourceRelay::isWorking);
  }

  boolean mayHaveUnreadTicks(String symbol) {
    return relays.stream().anyMatch(each -> each.mayHaveUnreadTicks(symbol));
  }

  List<LinkStatus> links() {
    return relays.stream().map(each -> each.meter.status()).toList();
  }

  /** Lets each finish its transaction, until a deadline of {@link System#nanoTime}. */
  void stop(long deadlineNanos) {
    relays.forEach(SourceRelay::stop);
    try {
      for (Thread thread : threads) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNanos - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
