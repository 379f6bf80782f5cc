package io.jumpwatch.feed;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.Layout.Role;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Works out a file's layout from the names of its columns. */
final class Header {
  private static final char SEPARATOR = ',';
  private static final String UTC_SUFFIX = "(utc|gmt)$";

  private final Path file;
  private final String line;
  private final List<String> names;
  private final Role[] roles;

  private Header(Path file, String line) {
    this.file = file;
    this.line = line;
    names =
        Cells.split(line, SEPARATOR).stream()
            .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[\\s_()-]", ""))
            .toList();
    roles = new Role[names.size()];
    Arrays.fill(roles, Role.UNUSED);
  }

  static Layout layout(Path file, String line, FeedOptions options) {
    return new Header(file, line).layout(options);
  }

  private Layout layout(FeedOptions options) {
    int time = assign(Role.TIME, "timestamp", "datetime", "time", "date");
    if (time < 0) {
      throw fault("a column named time, timestamp, datetime or date");
    }
    int price = assign(Role.PRICE, "price", "close");
    if (find("bid") >= 0 && find("ask") >= 0) {
      assign(Role.BID, "bid");
      assign(Role.ASK, "ask");
    } else if (price < 0) {
      throw fault("a column named price or close, or both bid and ask");
    }
    assign(Role.SIZE, "size", "volume", "quantity", "qty");
    boolean named = assign(Role.SYMBOL, "symbol", "ticker", "sym", "instrument") >= 0;
    String symbol = Objects.requireNonNullElseGet(options.symbol(), this::symbolOfFile);
    if (!named && !Admission.isValidSymbol(symbol)) {
      throw new InputException(file + ": its name cannot be a symbol; give one with --symbol");
    }
    ZoneId zone = options.zone();
    boolean saysUtc = names.get(time).matches(".*" + UTC_SUFFIX);
    if (saysUtc || zone == null) {
      return new Layout(SEPARATOR, List.of(roles), symbol, ZoneOffset.UTC, !saysUtc);
    }
    return new Layout(SEPARATOR, List.of(roles), symbol, zone, false);
  }

  /** Gives the role to the column with the earliest of these names, and returns it, or -1. */
  private int assign(Role role, String... choices) {
    for (String choice : choices) {
      int column = find(choice);
      if (column >= 0) {
        roles[column] = role;
        return column;
      }
    }
    return -1;
  }

  private int find(String name) {
    List<String> bare = names.stream().map(n -> n.replaceFirst(UTC_SUFFIX, "")).toList();
    List<String> among = names.contains(name) ? names : bare;
    if (among.indexOf(name) != among.lastIndexOf(name)) {
      throw fault("only one column named " + name);
    }
    return among.indexOf(name);
  }

  private String symbolOfFile() {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.(csv|txt))?(\\.gz)?$", "");
  }

  private InputException fault(String wanted) {
    return new InputException(
        "%s: the first line must be a comma-separated header with %s, but it is %s"
            .formatted(file, wanted, Cells.quote(line.strip())));
  }
}
