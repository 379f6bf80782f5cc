package io.jumpwatch.service.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.slf4j.LoggerFactory;

/** A disk is filled here by raising the space that must stay free beyond any disk's size. */
@Isolated("It replaces System.err")
class DiskWatchTest {
  private static final Duration NEVER = Duration.ofDays(1);

  private final PrintStream err = System.err;
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();
  private final BlockingQueue<String> stops = new LinkedBlockingQueue<>();
  private final AtomicLong reserve = new AtomicLong();
  @TempDir private Path folder;

  @BeforeEach
  void captureLog() {
    System.setErr(new PrintStream(log, true, UTF_8));
  }

  @AfterEach
  void restoreLog() {
    System.setErr(err);
  }

  @Test
  void fullDiskIsNamedWithItsFolderAndTheRemedy() throws IOException {
    Path data = folder.resolve("not/yet/made");
    DiskSpace.ofDataDir(data).require(1);

    assertThatThrownBy(() -> DiskSpace.ofDataDir(data).require(Long.MAX_VALUE))
        .hasMessageContainingAll("the disk is full at " + data, "Free some space", "--data-dir");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void diskThatFillsInSilenceStopsTheProcessOnce() throws Exception {
    DiskWatch watch = watch(Duration.ofMillis(1));
    try (watch) {
      reserve.set(Long.MAX_VALUE);
      assertThat(stops.poll(30, TimeUnit.SECONDS)).startsWith("the disk is full");
    }
    assertThat(stops).isEmpty();
  }

  @Test
  void kafkasFirstErrorOnAFullDiskStopsTheProcessAndIsNotShown() {
    DiskWatch watch = watch(NEVER);
    try (watch) {
      LoggerFactory.getLogger("kafka.server.ReplicaManager").error("with room");
      assertThat(stops).isEmpty();

      reserve.set(Long.MAX_VALUE);
      LoggerFactory.getLogger("kafka.server.ReplicaManager")
          .error("append failed", new InternalError("unsafe memory access"));

      assertThat(stops).hasSize(1);
    }
    assertThat(log.toString(UTF_8)).contains("with room").doesNotContain("append", "unsafe");
  }

  @Test
  void commandThatEndsOnAFullDiskSaysSo() {
    PrintStream before = System.err;
    DiskWatch watch = watch(NEVER);
    reserve.set(Long.MAX_VALUE);

    watch.close();

    assertThat(stops).hasSize(1);
    assertThat(System.err).isSameAs(before);
  }

  private DiskWatch watch(Duration period) {
    return new DiskWatch(DiskSpace.ofDataDir(folder), reserve::get, period, stops::add);
  }
}
