package io.jumpwatch.feed.layout.known;

import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One row of {@code layouts.properties}: what a vendor fixes and its files do not say.
 *
 * @param vendor as notes call it; empty in a row that only gives a name to a condition
 * @param when alternatives, each a list of tests that must all hold
 * @param columns the leading columns as {@code --columns} would give them, where only places tell
 * @param means the usual names for the vendor's own, written as {@code prc=price ret=_}
 * @param divisor what the written prices are divided by
 * @param bar the length of bars that are stamped at their start, written in seconds; or zero
 * @param clock what a time of day counts since midnight: {@code seconds} or {@code millis}
 * @param trades the cells of the action column that mark a trade, in lower case
 * @param footer the first cell of a closing row that holds no tick
 * @param oneSided {@code one-sided}: a quote may leave out a side, which stands as it last was
 * @param shortRows {@code short-rows}: rows leave out their empty last cells
 * @param refusal why such a file cannot be read, as the rest of a sentence after its name
 */
public record NamedLayout(
    String name,
    String vendor,
    List<List<Test>> when,
    @Nullable String columns,
    Map<String, String> means,
    @Nullable ZoneId zone,
    double divisor,
    Duration bar,
    @Nullable String clock,
    Set<String> trades,
    @Nullable String footer,
    boolean oneSided,
    boolean shortRows,
    @Nullable String refusal) {
  private static final List<String> SETTINGS =
      words(
          "vendor when columns means zone divisor bar clock trades footer one-sided short-rows refusal");

  /** For a file that no row fits. */
  public static final NamedLayout NONE = parse("", "vendor");

  /** One part of a condition, such as {@code not width 9}. */
  public record Test(boolean negated, String name, List<String> arguments) {}

  static NamedLayout parse(String name, String row) {
    Map<String, String> settings = new HashMap<>();
    for (String setting : row.split(";", -1)) {
      String[] parts = setting.strip().split(" ", 2);
      if (!SETTINGS.contains(parts[0])) {
        throw new IllegalArgumentException(name + " has the unknown setting " + parts[0]);
      }
      settings.put(parts[0], parts.length > 1 ? parts[1] : "");
    }
    String zone = settings.get("zone");
    return new NamedLayout(
        name,
        settings.getOrDefault("vendor", ""),
        condition(words(settings.get("when"))),
        settings.get("columns"),
        pairs(words(settings.get("means"))),
        zone == null ? null : ZoneId.of(zone),
        Double.parseDouble(settings.getOrDefault("divisor", "1")),
        Duration.ofSeconds(Long.parseLong(settings.getOrDefault("bar", "0"))),
        settings.get("clock"),
        Set.copyOf(words(settings.get("trades"))),
        settings.get("footer"),
        settings.containsKey("one-sided"),
        settings.containsKey("short-rows"),
        settings.get("refusal"));
  }

  private static List<List<Test>> condition(List<String> text) {
    List<List<Test>> when = new ArrayList<>();
    for (List<String> alternative : split(text, "or")) {
      List<Test> tests = new ArrayList<>();
      for (List<String> words : split(alternative, "and")) {
        int at = words.get(0).equals("not") ? 1 : 0;
        tests.add(new Test(at == 1, words.get(at), words.subList(at + 1, words.size())));
      }
      when.add(List.copyOf(tests));
    }
    return List.copyOf(when);
  }

  private static List<List<String>> split(List<String> words, String conjunction) {
    List<List<String>> parts = new ArrayList<>();
    for (int from = 0; from < words.size(); ) {
      int length = words.subList(from, words.size()).indexOf(conjunction);
      int to = length < 0 ? words.size() : from + length;
      parts.add(words.subList(from, to));
      from = to + 1;
    }
    return parts;
  }

  static List<String> words(@Nullable String text) {
    return text == null ? List.of() : List.of(text.split(" ", -1));
  }

  static Map<String, String> pairs(List<String> words) {
    Map<String, String> pairs = new HashMap<>();
    for (String word : words) {
      pairs.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
    }
    return Map.copyOf(pairs);
  }

  /** What still holds when the user names the columns: how the rows count time and mark trades. */
  public NamedLayout underNamedColumns() {
    return new NamedLayout(
        "",
        "",
        List.of(),
        null,
        Map.of(),
        null,
        1,
        Duration.ZERO,
        clock,
        trades,
        footer,
        false,
        shortRows,
        null);
  }
}
