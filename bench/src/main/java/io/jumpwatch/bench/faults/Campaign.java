package io.jumpwatch.bench.faults;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Paces a list of faults. Not thread-safe.
 *
 * <p>The next comes once every partition has committed new ticks, whether or not earlier victims
 * are back. Some come in pairs, with no wait between the two.
 */
final class Campaign implements AutoCloseable {
  private static final double PAIR_CHANCE = 0.5;

  /** The commit interval, so that faults fall at any point of a transaction. */
  private static final int JITTER_MILLIS = 1_000;

  private static final long POLL_MILLIS = 100;

  private final Deployment deployment;
  private final Injector injector;
  private final Tally tally;
  private final Random random;
  private final ExecutorService pool = Executors.newCachedThreadPool();
  private final Map<Fault.Target, Future<?>> recovering = new EnumMap<>(Fault.Target.class);

  Campaign(Deployment deployment, TickStream ticks, Tally tally, long seed) {
    this.deployment = deployment;
    this.tally = tally;
    random = new Random(seed);
    injector = new Injector(deployment, ticks, tally, random);
  }

  /** Starts and ends with the deployment whole. */
  void run(List<Fault> faults) throws Exception {
    awaitWhole();
    deployment.awaitBookProgress();
    injector.awaitFreshTicks();
    List<Fault> waiting = new ArrayList<>(faults);
    while (!waiting.isEmpty()) {
      Optional<Fault> next = takeFree(waiting);
      if (next.isEmpty()) {
        Thread.sleep(POLL_MILLIS);
        continue;
      }
      inflict(next.get(), faults.size());
      Optional<Fault> partner =
          random.nextDouble() < PAIR_CHANCE ? takeFree(waiting) : Optional.empty();
      if (partner.isPresent()) {
        inflict(partner.get(), faults.size());
      }
      injector.awaitFreshTicks();
      tally.saw(Tally.Sight.COMMITS_BETWEEN_FAULTS);
    }
    for (Future<?> recovery : recovering.values()) {
      finish(recovery);
    }
    awaitWhole();
  }

  private void awaitWhole() throws Exception {
    for (Instance instance : deployment.instances) {
      deployment.awaitJoined(instance);
    }
    deployment.awaitInSync();
  }

  /** Removes the first fault whose targets have recovered from the last. */
  private Optional<Fault> takeFree(List<Fault> waiting) throws Exception {
    for (Iterator<Future<?>> each = recovering.values().iterator(); each.hasNext(); ) {
      Future<?> recovery = each.next();
      if (recovery.isDone()) {
        finish(recovery);
        each.remove();
      }
    }
    Set<Fault.Target> taken = new HashSet<>(recovering.keySet());
    for (Fault fault : waiting) {
      if (Collections.disjoint(taken, fault.targets)) {
        waiting.remove(fault);
        return Optional.of(fault);
      }
      // Later faults must not keep it waiting for good.
      taken.addAll(fault.targets);
    }
    return Optional.empty();
  }

  private static void finish(Future<?> recovery) throws Exception {
    try {
      recovery.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }

  private void inflict(Fault fault, int total) throws Exception {
    Thread.sleep(random.nextInt(JITTER_MILLIS));
    Injector.Strike strike = injector.strike(fault);
    tally.inflicted(fault);
    if (!recovering.values().stream().allMatch(Future::isDone)) {
      tally.saw(Tally.Sight.OVERLAP);
    }
    String name = "%d/%d %s of %s".formatted(tally.faults(), total, fault, strike.victim());
    report(name);
    long start = System.nanoTime();
    Future<?> recovery =
        pool.submit(
            () -> {
              strike.recovery().run();
              report("%s: back after %.0f s".formatted(name, (System.nanoTime() - start) / 1e9));
              return null;
            });
    fault.targets.forEach(target -> recovering.put(target, recovery));
  }

  /** With the time of day, by which to find the moment in the logs. */
  static void report(String progress) {
    System.err.printf("%tT.%<tL %s%n", LocalTime.now(), progress);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
