package io.jumpwatch.service.notify;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.connectors.live.LinkMeter;
import io.jumpwatch.events.LinkStatus;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * Runs notification rules, each on threads of its own so that none waits for another. Thread-safe.
 */
public final class Notifier implements AutoCloseable {
  private static final long FEED_CHECK_MILLIS = 250;

  private final List<LinkMeter> meters = new CopyOnWriteArrayList<>();
  private final List<RuleReader> readers = new CopyOnWriteArrayList<>();
  private final List<Thread> readerThreads = new CopyOnWriteArrayList<>();
  private final List<Thread> otherThreads = new CopyOnWriteArrayList<>();

  private Notifier() {}

  /**
   * Starts the rules. A new one is told of every event that is committed after this returns, so
   * call it before the service starts. The topics need not exist yet.
   *
   * @param links the feeds and sources, for rules with {@code feed-down}; it is called at once
   * @throws IOException if Kafka does not answer, or refuses a rule its group
   */
  public static Notifier start(List<Rule> rules, Cluster cluster, Supplier<List<LinkStatus>> links)
      throws IOException, InterruptedException {
    Notifier notifier = new Notifier();
    Set<String> existing = rules.isEmpty() ? Set.of() : cluster.existingTopics();
    try {
      for (Rule rule : rules) {
        notifier.add(rule, cluster, existing, links);
      }
    } catch (IOException | RuntimeException e) {
      notifier.close();
      throw e;
    }
    return notifier;
  }

  private void add(
      Rule rule, Cluster cluster, Set<String> existing, Supplier<List<LinkStatus>> links)
      throws IOException {
    LinkMeter meter = new LinkMeter(LinkStatus.Kind.RULE, rule.name);
    meter.connected();
    meters.add(meter);
    Outbox outbox = new Outbox();
    otherThreads.add(run("send-" + rule.name, new Sender(rule, outbox, meter), meter));
    if (!rule.types.isEmpty()) {
      RuleReader reader = new RuleReader(rule, cluster, existing, outbox, meter);
      readers.add(reader);
      readerThreads.add(run("read-" + rule.name, reader, meter));
    }
    if (rule.feedDown != null) {
      FeedWatch watch = new FeedWatch(rule.feedDown, outbox);
      otherThreads.add(run("feeds-" + rule.name, () -> keepWatch(watch, links), meter));
    }
  }

  private static void keepWatch(FeedWatch watch, Supplier<List<LinkStatus>> links) {
    try {
      while (!Thread.currentThread().isInterrupted()) {
        watch.check(links.get(), Instant.now());
        Thread.sleep(FEED_CHECK_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread run(String name, Runnable work, LinkMeter meter) {
    Thread thread = new Thread(work, "jumpwatch-notify-" + name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (dead, failure) -> {
          // Its message could quote the rule's address.
          String problem = "stopped by " + failure.getClass().getName() + ": restart the service";
          LoggerFactory.getLogger(Notifier.class).error("{} {}", dead.getName(), problem);
          meter.lost(problem);
        });
    thread.start();
    return thread;
  }

  /** How each rule is doing. One that has had nothing to send counts as connected. */
  public List<LinkStatus> statuses() {
    return meters.stream().map(LinkMeter::status).toList();
  }

  /** Stops within seconds. What is not yet delivered is sent after the next start. */
  @Override
  public void close() {
    readers.forEach(RuleReader::stop);
    long deadline = System.nanoTime() + RuleReader.PARTING.multipliedBy(3).toNanos();
    try {
      for (Thread thread : readerThreads) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    readerThreads.forEach(Thread::interrupt);
    otherThreads.forEach(Thread::interrupt);
  }
}
