package io.jumpwatch.service;

import io.jumpwatch.cluster.Cluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.slf4j.LoggerFactory;

/** Finds out what keeps a service that has been started from being ready. Thread-safe. */
final class StartDiagnosis {
  /** For each question. The answers only add detail, so a line goes without a late one. */
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  private static final List<TransactionState> OPEN =
      List.of(
          TransactionState.ONGOING,
          TransactionState.PREPARE_COMMIT,
          TransactionState.PREPARE_ABORT,
          TransactionState.PREPARE_EPOCH_FENCE);

  private final Cluster cluster;
  private final List<Application> applications;
  private final long beganMillis;

  /** For applications that start at {@code beganMillis}, in epoch time. */
  StartDiagnosis(Cluster cluster, List<Application> applications, long beganMillis) {
    this.beganMillis = beganMillis;
    this.cluster = cluster;
    this.applications = applications;
  }

  /** Words that follow "waiting for". It may take some seconds. */
  String awaited(boolean brokerReachable) {
    if (!brokerReachable) {
      return "a Kafka broker to answer at " + cluster.bootstrapServers();
    }
    List<Application> late = applications.stream().filter(each -> !each.isRunning()).toList();
    if (late.isEmpty()) {
      return "the sources to join their consumer groups";
    }
    Admin admin;
    try {
      admin = Admin.create(cluster.clientProperties(Map.of()));
    } catch (KafkaException e) {
      return "a connection to Kafka at " + cluster.bootstrapServers();
    }
    try {
      List<String> awaited = new ArrayList<>(earlierTransactions(admin));
      late.forEach(each -> awaited.add(step(admin, each)));
      return String.join("; and for ", awaited);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private static String step(Admin admin, Application application) {
    String id = application.id();
    Optional<String> progress = application.restoration().progress();
    if (progress.isPresent()) {
      return "%s to restore its state (%s)".formatted(id, progress.get());
    }
    Optional<ConsumerGroupDescription> group =
        answer(admin.describeConsumerGroups(List.of(id)).all()).map(groups -> groups.get(id));
    if (group.filter(known -> known.groupState() == GroupState.STABLE).isPresent()) {
      return id + " to get its partitions, its transactional id and its committed offsets";
    }
    return id
        + " to join its consumer group"
        + group
            .map(known -> " (%s, %d members)".formatted(known.groupState(), known.members().size()))
            .orElse("");
  }

  /** Until one ends, nothing after it can be read, and its id cannot be used again. */
  private List<String> earlierTransactions(Admin admin) {
    List<String> ids =
        answer(admin.listTransactions(new ListTransactionsOptions().filterStates(OPEN)).all())
            .orElse(List.of())
            .stream()
            .map(TransactionListing::transactionalId)
            .filter(id -> applications.stream().anyMatch(each -> id.startsWith(each.id())))
            .toList();
    return answer(admin.describeTransactions(ids).all()).orElse(Map.of()).entrySet().stream()
        .filter(each -> isEarlier(each.getValue()))
        .map(
            each ->
                "the open transaction %s (%s) to end"
                    .formatted(each.getKey(), each.getValue().state()))
        .toList();
  }

  private boolean isEarlier(TransactionDescription transaction) {
    return OPEN.contains(transaction.state())
        && transaction.transactionStartTimeMs().orElse(beganMillis) < beganMillis;
  }

  private static <T> Optional<T> answer(KafkaFuture<T> question) {
    try {
      return Optional.of(question.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException e) {
      LoggerFactory.getLogger(StartDiagnosis.class).debug("Kafka gave no detail", e);
    }
    return Optional.empty();
  }
}
