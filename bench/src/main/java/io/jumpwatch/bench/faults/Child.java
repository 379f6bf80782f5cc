package io.jumpwatch.bench.faults;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A {@link ChildMain} as a process that can be stopped and started again. Thread-safe. */
final class Child implements AutoCloseable {
  /** Five of these share the machine, and each lives briefly: start quickly and stay small. */
  private static final List<String> JVM_FLAGS =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:-BytecodeVerificationRemote",
          "-XX:+ExitOnOutOfMemoryError",
          "-Xms160m",
          "-XX:MetaspaceSize=128m",
          "-Xmx320m",
          "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
          "-Dorg.slf4j.simpleLogger.log.org.apache.kafka.streams.processor.internals=info",
          "-Dorg.slf4j.simpleLogger.showThreadName=true");

  final String name;

  private final List<String> command = new ArrayList<>();
  private final Path log;
  private final Thread reaper = new Thread(this::end);
  private @Nullable Process process;
  private boolean stopping;
  private boolean ended;

  Child(Path folder, String name, List<String> arguments) {
    this.name = name;
    log = folder.resolve(name + ".log");
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JVM_FLAGS);
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), ChildMain.class.getName()));
    command.addAll(arguments);
    Runtime.getRuntime().addShutdownHook(reaper);
  }

  synchronized Child start() throws IOException {
    if (ended) {
      throw new IOException("the run is over, so " + name + " stays down");
    }
    stopping = false;
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(log.toFile()))
            .start();
    return this;
  }

  /** Fails if it has ended by itself. */
  synchronized void checkAlive() throws IOException {
    if (process != null && !stopping && !process.isAlive()) {
      throw new IOException(
          name + " ended by itself with status " + process.exitValue() + ": see " + log);
    }
  }

  /** Sends a signal such as STOP or CONT. */
  void signal(String signal) throws IOException, InterruptedException {
    checkAlive();
    String kill = "kill -" + signal + " " + process().pid();
    if (new ProcessBuilder("sh", "-c", kill).start().waitFor() != 0) {
      throw new IOException("cannot send " + signal + " to " + name);
    }
  }

  /** Sends SIGKILL if {@code outright}, and otherwise SIGTERM. It does not wait. */
  synchronized void stop(boolean outright) throws IOException {
    checkAlive();
    stopping = true;
    if (outright) {
      process().destroyForcibly();
    } else {
      process().destroy();
    }
  }

  /** Returns the exit status. */
  int awaitExit() throws IOException, InterruptedException {
    Process running = process();
    if (!running.waitFor(Deployment.PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      throw new IOException(name + " does not end: see " + log);
    }
    return running.exitValue();
  }

  private synchronized Process process() throws IOException {
    if (process == null) {
      throw new IOException(name + " was never started");
    }
    return process;
  }

  private synchronized void end() {
    ended = true;
    stopping = true;
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  @Override
  public void close() {
    end();
    Runtime.getRuntime().removeShutdownHook(reaper);
  }
}
