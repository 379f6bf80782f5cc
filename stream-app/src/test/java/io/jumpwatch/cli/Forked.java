package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.testing.Tier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A command in a process of its own, with one log for both streams. */
public record Forked(Process process, Path log) {
  /** Flags that make a short-lived JVM start sooner. */
  public static final List<String> LIGHT =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-Xms128m",
          "-XX:MetaspaceSize=128m");

  /** Runs {@link Main} on the tests' class path, with none of this JVM's system properties. */
  static Forked java(
      Path folder, Map<String, String> environment, List<String> javaFlags, String... args)
      throws IOException {
    List<String> command = new ArrayList<>(javaFlags);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(LIGHT);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(args));
    return start(folder, environment, command);
  }

  static Forked start(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    Tier.requireIntegration("a process");
    Path log = Files.createTempFile(folder, "child", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return new Forked(builder.redirectOutput(log.toFile()).start(), log);
  }

  void awaitLog(String words) throws Exception {
    for (int i = 0; i < 900 && process.isAlive() && !Files.readString(log).contains(words); i++) {
      Thread.sleep(100);
    }
    assertThat(log).content().contains(words);
  }

  /** All that it wrote, once it has ended. */
  String output() throws Exception {
    if (!process.waitFor(60, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
    }
    return Files.readString(log);
  }

  /** How it ended, with the whole log as standard error. */
  Run ended() throws Exception {
    String output = output();
    return new Run(process.exitValue(), "", output);
  }
}
