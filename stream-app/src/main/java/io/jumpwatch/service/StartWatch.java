package io.jumpwatch.service;

import io.jumpwatch.events.Printable;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Says what a slow start is waiting for, again and again until it is closed. Thread-safe. */
public final class StartWatch implements AutoCloseable {
  /** Longer than a usual start, even one that waits out a killed instance's sessions. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(job -> new Thread(job, "jumpwatch-start"));
  private final long beganNanos = System.nanoTime();
  private final Consumer<String> out;
  private volatile Supplier<String> awaited = () -> "Kafka";

  /** Counts from now, and gives each line to {@code out}. */
  public StartWatch(Consumer<String> out) {
    this(PATIENCE, out);
  }

  StartWatch(Duration patience, Consumer<String> out) {
    this.out = out;
    timer.scheduleWithFixedDelay(
        this::report, patience.toNanos(), patience.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Names the step that begins now, in words that follow "waiting for". */
  public void waitingFor(String step) {
    awaited = () -> step;
  }

  /** The same, for a step whose words change. They are asked for only when a line is due. */
  public void waitingFor(Supplier<String> step) {
    awaited = step;
  }

  /** No line comes after this returns. */
  @Override
  public synchronized void close() {
    timer.shutdownNow();
  }

  private void report() {
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - beganNanos);
    String step = Printable.of(awaited.get());
    synchronized (this) {
      if (!timer.isShutdown()) {
        out.accept("Not ready after %d s: waiting for %s.".formatted(seconds, step));
      }
    }
  }
}
