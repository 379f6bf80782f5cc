package io.jumpwatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Programs written against a release keep compiling and linking. */
class PublicSurfaceTest {
  private static final Path ROOT = Path.of(System.getProperty("jumpwatch.root"));

  private final List<String> recorded = Files.readAllLines(ROOT.resolve("config/java-api.txt"));
  private final List<String> classes =
      recorded.stream().map(line -> line.split(" ")[0]).distinct().toList();

  PublicSurfaceTest() throws IOException {}

  @Test
  void nothingRecordedIsGoneAndNoInterfaceAsksMoreOfItsImplementers() throws Exception {
    List<String> now = new ArrayList<>();
    for (String name : classes) {
      now.addAll(Signatures.of(name));
    }
    assertThat(recorded).filteredOn(line -> !now.contains(line)).isEmpty();
    assertThat(now).filteredOn(l -> l.contains(" abstract ") && !recorded.contains(l)).isEmpty();
  }

  @Test
  void theManualListsEveryClass() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/reference/java-api.md"));
    assertThat(classes)
        .map(name -> name.substring(name.lastIndexOf('.') + 1).split("\\$")[0])
        .isNotEmpty()
        .allSatisfy(name -> assertThat(page).contains("`" + name + "`"));
  }
}
