package io.jumpwatch.feed.layout.known;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;

/** The tables {@code header-names.properties} and {@code layouts.properties}. Thread-safe. */
public final class Catalog {
  private static final Properties NAMES = load("header-names.properties");
  private static final Map<String, NamedLayout> ROWS = new TreeMap<>();

  static {
    Properties rows = load("layouts.properties");
    for (String name : rows.stringPropertyNames()) {
      ROWS.put(name, NamedLayout.parse(name, rows.getProperty(name)));
    }
  }

  private Catalog() {}

  /** One list of header names, such as {@code bid}, in order of choice. */
  public static List<String> headerNames(String list) {
    return NamedLayout.words(Objects.requireNonNull(NAMES.getProperty(list), list));
  }

  /** One list whose words are pairs, such as {@code gmt=Z}. */
  public static Map<String, String> headerPairs(String list) {
    return NamedLayout.pairs(headerNames(list));
  }

  /** The rows that have a vendor, in order of name. */
  public static List<NamedLayout> layouts() {
    return ROWS.values().stream().filter(row -> !row.vendor().isEmpty()).toList();
  }

  /** The row that another's condition names. */
  public static NamedLayout row(String name) {
    return Objects.requireNonNull(ROWS.get(name), name);
  }

  /**
   * The layout that a user names, in any case.
   *
   * @throws InputException if there is none
   */
  public static NamedLayout choose(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    List<String> choices =
        layouts().stream().filter(row -> row.refusal() == null).map(NamedLayout::name).toList();
    if (!choices.contains(key)) {
      throw new InputException(
          "--layout: unknown name '%s': use %s".formatted(name, String.join(", ", choices)));
    }
    return row(key);
  }

  private static Properties load(String file) {
    // Asked through the class, the loader would first search every module of the JDK.
    String path = Catalog.class.getPackageName().replace('.', '/').concat("/").concat(file);
    try (InputStream in = Catalog.class.getModule().getResourceAsStream(path)) {
      Properties table = new Properties();
      table.load(new InputStreamReader(Objects.requireNonNull(in, path), StandardCharsets.UTF_8));
      return table;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
