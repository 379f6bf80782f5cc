package io.jumpwatch.cli;

import io.jumpwatch.service.Shutdown;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns SIGINT and SIGTERM into a flag, and holds the process until its command has tidied up. */
final class StopSignal implements BooleanSupplier, AutoCloseable {
  private static final long GRACE_SECONDS = 20;

  private final CountDownLatch done = new CountDownLatch(1);
  private final Shutdown shutdown = new Shutdown();
  private volatile boolean raised;

  StopSignal() {
    shutdown.<AutoCloseable>own(
        () -> {
          raised = true;
          done.await(GRACE_SECONDS, TimeUnit.SECONDS);
        });
  }

  @Override
  public boolean getAsBoolean() {
    return raised;
  }

  @Override
  public void close() {
    done.countDown();
    shutdown.close();
  }
}
