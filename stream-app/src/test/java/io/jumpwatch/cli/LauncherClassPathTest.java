package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the launcher makes of JUMPWATCH_CLASSPATH, told by a Java that prints its arguments. */
@Tag("integration")
class LauncherClassPathTest {
  @TempDir private Path folder;
  private Release release;
  private Path javaHome;
  private String jars;

  @BeforeEach
  void install() throws IOException {
    release = Release.in(folder.toRealPath().resolve("a release"));
    javaHome = folder.resolve("jdk");
    Path java = Files.createDirectories(javaHome.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    jars = Files.createDirectories(folder.resolve("my jars")).toString();
    Files.createFile(Path.of(jars, "a.jar"));
  }

  @ParameterizedTest
  @CsvSource({
    "@/a.jar, @/a.jar",
    "@/*, @/*",
    "@/*.jar, @/*",
    "@, @:@/*",
    ":@/a.jar::@/*:, @/a.jar:@/*"
  })
  void entriesFollowOurOwnJar(String given, String passed) throws Exception {
    String path = release.home().resolve("jumpwatch.jar") + ":" + passed.replace("@", jars);
    assertThat(arguments(given.replace("@", jars), "watch", "a b"))
        .endsWith("-cp", path, Main.class.getName(), "watch", "a b");
  }

  @Test
  void whatTheManifestGrantsIsKept() throws Exception {
    Matcher opens =
        Pattern.compile("<chronicle.opens>(.+)<").matcher(Files.readString(Path.of("../pom.xml")));
    assertThat(opens.find()).isTrue();
    assertThat(arguments(jars, "serve"))
        .contains("--enable-native-access=ALL-UNNAMED")
        .containsAll(
            Stream.of(opens.group(1).split(" "))
                .map(name -> "--add-opens=" + name + "=ALL-UNNAMED")
                .toList());
  }

  @Test
  void commandsOnFilesKeepTheirSharedClasses() throws Exception {
    Path shared = Files.writeString(release.home().resolve("jumpwatch-jdk.jsa"), "classes");
    assertThat(release.home().resolve("jumpwatch.jar").toFile().setLastModified(1_000)).isTrue();
    assertThat(arguments(jars, "archive")).contains("-XX:SharedArchiveFile=" + shared, "-cp");
  }

  @Test
  void aCheckoutTakesEntriesForBenchmarksToo() throws Exception {
    Path root = release.home().resolve("bin");
    Files.createFile(root.resolve("pom.xml"));
    Path jar = Files.createDirectories(root.resolve("bench/target")).resolve("jumpwatch-bench.jar");
    Files.createFile(jar);
    assertThat(arguments(jars + "/*", "bench", "faults"))
        .endsWith("-cp", jar + ":" + jars + "/*", "io.jumpwatch.bench.Bench", "faults");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/b.jar", "/lost/*", "/a.jar/*", "/a*"})
  void anEntryThatDoesNotExistIsNamed(String entry) throws Exception {
    Run run = release.run(javaHome, jars + ":" + jars + entry, "serve");
    assertThat(run.err()).hasLineCount(1).contains("JUMPWATCH_CLASSPATH", jars + entry);
    assertThat(run.exitCode()).isEqualTo(2);
  }

  private List<String> arguments(String classPath, String... args) throws Exception {
    return release.run(javaHome, classPath, args).err().lines().toList();
  }
}
