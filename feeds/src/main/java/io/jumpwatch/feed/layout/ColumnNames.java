package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.layout.known.Catalog;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds columns by name, ignoring case, spaces and punctuation. Each list is in order of choice.
 */
public final class ColumnNames {
  public static final List<String> TIME = Catalog.headerNames("time");
  public static final List<String> DATE = Catalog.headerNames("date");
  public static final List<String> PRICE = Catalog.headerNames("price");
  public static final List<String> SYMBOL = Catalog.headerNames("symbol");
  static final List<String> SUFFIX = Catalog.headerNames("suffix");
  static final List<String> MILLIS = Catalog.headerNames("millis");
  static final List<String> START = Catalog.headerNames("bar-start");
  private static final List<String> BID = Catalog.headerNames("bid");
  private static final List<String> ASK = Catalog.headerNames("ask");
  private static final List<String> SIZE = Catalog.headerNames("size");
  private static final List<String> VAGUE_PRICE = Catalog.headerNames("vague-price");
  private static final List<String> OTHER = Catalog.headerNames("other");
  private static final List<String> UNITS = Catalog.headerNames("units");
  private static final Map<String, String> ZONES = Catalog.headerPairs("zones");
  private static final Map<String, String> TRANSLATED = Catalog.headerPairs("translations");

  /** How pandas writes a column under two header rows, as in ('Close', 'AAPL'). */
  private static final Pattern PAIR = Pattern.compile("\\('([^']*)', ?'([^']*)'\\)");

  private static final Pattern NUMBERED = Pattern.compile("\\d[a-z]?\\. (.+)");
  private static final Set<String> KNOWN = new HashSet<>();

  static {
    for (List<String> list :
        List.of(TIME, DATE, PRICE, BID, ASK, SIZE, SYMBOL, SUFFIX, MILLIS, OTHER)) {
      KNOWN.addAll(list);
    }
  }

  private final String label;
  private final List<String> keys = new ArrayList<>();

  public ColumnNames(String label, List<String> names) {
    this.label = label;
    for (String name : names) {
      keys.add(plain(name));
    }
  }

  /** The name in lower case, with only its letters and digits. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    for (char c : name.toLowerCase(Locale.ROOT).toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        key.append(c);
      }
    }
    return key.toString();
  }

  static boolean isKnown(String name) {
    return name.length() > 1 && KNOWN.contains(plain(name));
  }

  /** The zone that a name such as "Gmt time" or "timestamp_utc" states, or null. */
  static @Nullable ZoneId zone(String name) {
    String key = key(name);
    String plain = plain(name);
    String id = plain.isEmpty() ? null : ZONES.get(key.replace(plain, ""));
    return id == null ? null : ZoneId.of(id);
  }

  /** The key, less a time's zone or unit, or a bracketed remark as in "Price (USD)". */
  static String plain(String name) {
    String key = key(name);
    if (KNOWN.contains(key)) {
      return key;
    }
    Matcher pair = PAIR.matcher(name);
    if (pair.matches()) {
      return plain(pair.group(isKnown(pair.group(1)) ? 1 : 2));
    }
    Matcher numbered = NUMBERED.matcher(name);
    if (numbered.matches() && KNOWN.contains(key(numbered.group(1)))) {
      return key(numbered.group(1));
    }
    for (String stem : List.of("timestamp", "datetime", "time", "date", "ts", "epoch", "unix")) {
      String rest = key.replace(stem, "");
      if (key.contains(stem) && (ZONES.containsKey(rest) || UNITS.contains(rest))) {
        return stem;
      }
    }
    int bracket = Math.max(name.indexOf('('), name.indexOf('['));
    String before = bracket > 0 ? key(name.substring(0, bracket)) : key;
    return KNOWN.contains(before) ? before : TRANSLATED.getOrDefault(before, key);
  }

  /** The names that would be chosen before a role's own word, or beside it. */
  static List<String> rivals(String role) {
    if (PRICE.contains(role)) {
      return PRICE.subList(0, PRICE.indexOf(role) + 1);
    }
    return Stream.of(TIME, DATE, BID, ASK, SIZE, SYMBOL, MILLIS)
        .filter(names -> names.contains(role))
        .findFirst()
        .orElse(List.of(role));
  }

  /** The one ticker that names such as ('Close', 'AAPL') share, or null. */
  static @Nullable String ticker(List<String> names) {
    List<String> tickers =
        names.stream()
            .map(PAIR::matcher)
            .filter(Matcher::matches)
            .map(pair -> pair.group(isKnown(pair.group(1)) ? 2 : 1))
            .filter(ticker -> !ticker.isEmpty())
            .distinct()
            .toList();
    return tickers.size() == 1 ? tickers.get(0) : null;
  }

  /** The first column of this name, or -1. */
  int first(String key) {
    return keys.indexOf(key);
  }

  boolean has(String key) {
    return keys.contains(key);
  }

  /** The column with the earliest of these names, or -1. Two of that name are an error. */
  public int find(List<String> choices) {
    for (String choice : choices) {
      int column = keys.indexOf(choice);
      if (column != keys.lastIndexOf(choice)) {
        throw new InputException(
            "%s: there must be only one column named %s: choose one with --columns ROLE=HEADER, or name each in order, using _ to skip"
                .formatted(label, choice));
      }
      if (column >= 0) {
        return column;
      }
    }
    return -1;
  }

  public int find(String key) {
    return find(List.of(key));
  }

  /** Each column's role, as far as names alone can tell. A lone date column is the time. */
  List<Role> roles() {
    Role[] roles = new Role[keys.size()];
    Arrays.fill(roles, Role.UNUSED);
    int time = find(TIME);
    give(roles, time < 0 ? find(DATE) : time, Role.TIME);
    boolean quoted = find(BID) >= 0 && find(ASK) >= 0;
    if (quoted) {
      give(roles, find(BID), Role.BID);
      give(roles, find(ASK), Role.ASK);
    }
    // Beside a price and a tape, c is a trade's conditions and no bar's close.
    List<String> vague = has("p") && has("z") ? List.of("p") : VAGUE_PRICE;
    give(roles, find(PRICE) >= 0 || quoted ? find(PRICE) : find(vague), Role.PRICE);
    give(roles, find(SIZE), Role.SIZE);
    give(roles, find(SYMBOL), Role.SYMBOL);
    for (int i = 0; i < roles.length && find(SYMBOL) >= 0; i++) {
      give(roles, SUFFIX.contains(keys.get(i)) ? i : -1, Role.SUFFIX);
    }
    return List.of(roles);
  }

  private static void give(Role[] roles, int column, Role role) {
    if (column >= 0) {
      roles[column] = role;
    }
  }
}
