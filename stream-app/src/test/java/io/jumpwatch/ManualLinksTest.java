package io.jumpwatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualLinksTest {
  private static final Path ROOT = Path.of(System.getProperty("jumpwatch.root"));
  private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!\\w+:)([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

  @Test
  void everyRelativeLinkAndAnchorResolves() throws IOException {
    List<Path> pages = new ArrayList<>(pagesUnder("docs"));
    pages.addAll(pagesUnder("examples"));
    pages.add(ROOT.resolve("README.md"));
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      brokenLinks(page).forEach(link -> broken.add(ROOT.relativize(page) + ": " + link));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theContentsNameEveryPage() throws IOException {
    Path contents = ROOT.resolve("docs/README.md");
    List<Path> named = new ArrayList<>(List.of(contents));
    links(contents).forEach(link -> named.add(target(contents, link)));
    assertThat(pagesUnder("docs")).isNotEmpty().isSubsetOf(named);
  }

  @Test
  void missingPageOrHeadingIsFound(@TempDir Path folder) throws IOException {
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            """
            # The `risk` book, live
            ```sh
            # comment
            ```
            [1](a.md#the-risk-book-live) [2](b.md) [3](#comment) [4](https://example.com/c.md)
            """);
    assertThat(brokenLinks(page)).containsExactly("b.md", "#comment");
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : links(page)) {
      Path target = target(page, link);
      int hash = link.indexOf('#');
      if (!Files.exists(target)
          || (hash >= 0 && !anchors(target).contains(link.substring(hash + 1)))) {
        broken.add(link);
      }
    }
    return broken;
  }

  private static Path target(Path page, String link) {
    return link.startsWith("#") ? page : page.resolveSibling(link.split("#", 2)[0]).normalize();
  }

  private static List<String> links(Path page) throws IOException {
    return RELATIVE_LINK.matcher(prose(page)).results().map(link -> link.group(1)).toList();
  }

  /** As GitHub makes them: lower case, no punctuation, and hyphens for spaces. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(prose(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(words -> words.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^```.*?^```$", "");
  }

  private static List<Path> pagesUnder(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(".md")).toList();
    }
  }
}
