package io.jumpwatch.bench.faults;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One {@code jumpwatch} command as a process that can be stopped and started again. */
final class Child implements AutoCloseable {
  final String name;

  private final List<String> command = new ArrayList<>();
  private final Path log;
  private final Thread reaper = new Thread(this::kill);
  private volatile @Nullable Process process;

  Child(Path folder, String name, String... arguments) {
    this.name = name;
    log = folder.resolve(name + ".log");
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // These processes live for seconds, so they start quickly rather than run quickly.
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m", "-cp"));
    command.add(System.getProperty("java.class.path"));
    command.add("io.jumpwatch.cli.Main");
    command.addAll(List.of(arguments));
    Runtime.getRuntime().addShutdownHook(reaper);
  }

  Child start() throws IOException {
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(log.toFile()))
            .start();
    return this;
  }

  /** Whether it was started and not stopped by us. */
  boolean isStarted() {
    return process != null;
  }

  /** Fails if it has ended by itself. */
  void checkAlive() throws IOException {
    Process running = process;
    if (running != null && !running.isAlive()) {
      throw new IOException(name + " ended by itself:\n" + Files.readString(log));
    }
  }

  void awaitSuccess() throws IOException, InterruptedException {
    Process running = process;
    if (running == null || running.waitFor() != 0) {
      throw new IOException(name + " failed:\n" + Files.readString(log));
    }
  }

  /** Sends a signal such as STOP or CONT. */
  void signal(String signal) throws IOException, InterruptedException {
    Process running = process;
    if (running == null
        || new ProcessBuilder("sh", "-c", "kill -" + signal + " " + running.pid()).start().waitFor()
            != 0) {
      throw new IOException("cannot send " + signal + " to " + name);
    }
  }

  void kill() {
    stop(true);
  }

  void terminate() {
    stop(false);
  }

  private void stop(boolean outright) {
    Process running = process;
    if (running != null) {
      if (outright) {
        running.destroyForcibly();
      } else {
        running.destroy();
      }
      running.onExit().join();
      process = null;
    }
  }

  @Override
  public void close() {
    kill();
    Runtime.getRuntime().removeShutdownHook(reaper);
  }
}
