package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When the launcher builds a checkout, told by a Maven that only counts its runs. */
@Tag("integration")
class LauncherRebuildTest {
  private static final String SOURCE = "kernels/src/main/java/A.java";
  private static final String JAR = "stream-app/target/jumpwatch.jar";
  private static final String STALE_CLASS = "kernels/target/classes/Moved.class";
  private static final String STALE_JAR = "stream-app/target/lib/old.jar";

  @TempDir private Path folder;
  private Path root;

  @BeforeEach
  void checkOutAndBuild() throws IOException {
    root = folder.toRealPath().resolve("a checkout");
    for (String name :
        List.of(
            "pom.xml",
            "kernels/pom.xml",
            "stream-app/pom.xml",
            "bench/pom.xml",
            SOURCE,
            JAR,
            STALE_CLASS,
            STALE_JAR)) {
      write(name, "");
    }
    write("jumpwatch", Files.readString(Path.of("../jumpwatch")));
    write("bin/mvn", "#!/bin/sh\necho >>builds\n: >" + JAR + "\n");
    write("bin/java", "#!/bin/sh\necho started\ncase $* in *serve) read -r line ;; esac\n");
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.fromMillis(file.endsWith(JAR) ? 2_000 : 1_000));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {SOURCE, "kernels/src/main/resources/a.json", "kernels/pom.xml", "pom.xml"})
  void aChangedInputBringsOneCleanBuild(String name) throws Exception {
    write(name, "new");
    assertThat(buildsAfterTwoRuns()).isOne();
    assertThat(root.resolve(STALE_CLASS)).doesNotExist();
    assertThat(root.resolve(STALE_JAR)).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "kernels/src/test/ATest.java", "bench/src/main/B.java"})
  void otherFilesBringNone(String name) throws Exception {
    write(name, "new");
    assertThat(buildsAfterTwoRuns()).isZero();
  }

  @Test
  void aDeletedSourceBringsOneBuild() throws Exception {
    Files.delete(root.resolve(SOURCE));
    assertThat(buildsAfterTwoRuns()).isOne();
  }

  @Test
  void aSourceDatedInTheFutureBringsOneBuild() throws Exception {
    Files.setLastModifiedTime(
        root.resolve(SOURCE), FileTime.from(Instant.now().plusSeconds(3_600)));
    assertThat(buildsAfterTwoRuns()).isOne();
  }

  @Test
  void aRunningServiceKeepsItsJars() throws Exception {
    ProcessBuilder serve = new ProcessBuilder("sh", root + "/jumpwatch", "serve");
    serve.environment().putAll(environment());
    Process service = serve.start();
    try {
      assertThat(service.inputReader().readLine()).isEqualTo("started");
      write(SOURCE, "new");
      assertThat(launch().err()).contains("still running");
      assertThat(root.resolve(STALE_JAR)).exists();
    } finally {
      service.destroyForcibly().waitFor();
    }
    assertThat(buildsAfterTwoRuns()).isOne();
  }

  private int buildsAfterTwoRuns() throws Exception {
    launch();
    launch();
    Path builds = root.resolve("builds");
    return Files.exists(builds) ? Files.readAllLines(builds).size() : 0;
  }

  private Run launch() throws Exception {
    Run run =
        Forked.start(folder, environment(), List.of("sh", root + "/jumpwatch", "watch")).ended();
    assertThat(run.err()).contains("started");
    return run;
  }

  private Map<String, String> environment() {
    return Map.of("JAVA_HOME", root.toString(), "PATH", root + "/bin:" + System.getenv("PATH"));
  }

  private void write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }
}
