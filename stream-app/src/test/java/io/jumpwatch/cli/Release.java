package io.jumpwatch.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** The real launcher in the tarball's layout, beside a jar that points to the tests' classes. */
record Release(Path home) {
  static Release in(Path home) throws IOException {
    Files.copy(
        Path.of("../jumpwatch"), Files.createDirectories(home.resolve("bin")).resolve("jumpwatch"));
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    main.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(joining(" ")));
    new JarOutputStream(Files.newOutputStream(home.resolve("jumpwatch.jar")), manifest).close();
    return new Release(home);
  }

  /** Compiles the class {@code name} into {@code classes}, and packs that folder as {@code jar}. */
  static void compile(String name, String source, Path classes, Path jar) throws IOException {
    Path file = Files.writeString(Files.createDirectories(classes).resolve(name + ".java"), source);
    Files.createDirectories(jar.getParent());
    tool("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), file.toString());
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
  }

  /** Runs a command with this {@code JUMPWATCH_CLASSPATH}. */
  Run run(String classPath, String... args) throws Exception {
    return run(Path.of(System.getProperty("java.home")), classPath, args);
  }

  Run run(Path javaHome, String classPath, String... args) throws Exception {
    List<String> command = new ArrayList<>(List.of("sh", home.resolve("bin/jumpwatch").toString()));
    command.addAll(List.of(args));
    Map<String, String> environment =
        Map.of(
            "JUMPWATCH_CLASSPATH", classPath,
            "JAVA_HOME", javaHome.toString(),
            "JAVA_OPTS", String.join(" ", Forked.LIGHT));
    return Forked.start(home, environment, command).ended();
  }

  private static void tool(String name, String... args) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }
}
