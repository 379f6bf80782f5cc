package io.jumpwatch.feed.records;

import io.jumpwatch.feed.text.Cells;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Columns that pandas named by a field and a ticker, as in {@code ('Close', 'AAA')}. A row of them
 * becomes one row for each ticker, with a symbol. Not thread-safe.
 */
final class TickerColumns {
  private static final Pattern PAIR = Pattern.compile("\\('([^']*)', '([^']*)'\\)");
  private static final Pattern FIELD = Pattern.compile("(?i)(adj )?close|price|last|bid|ask");

  private final List<String> header = new ArrayList<>();
  private final List<Integer> shared = new ArrayList<>();
  private final Set<String> fields = new LinkedHashSet<>();
  private final Map<String, Map<String, Integer>> placesByTicker = new LinkedHashMap<>();

  private final Queue<List<String>> made = new ArrayDeque<>();

  private TickerColumns(List<String> names, int fieldLevel) {
    for (int i = 0; i < names.size(); i++) {
      Matcher pair = PAIR.matcher(names.get(i));
      boolean paired = pair.matches();
      if (paired && !pair.group(2).isEmpty()) {
        fields.add(pair.group(fieldLevel));
        placesByTicker
            .computeIfAbsent(pair.group(3 - fieldLevel), ticker -> new HashMap<>())
            .put(pair.group(fieldLevel), i);
      } else {
        shared.add(i);
        header.add(paired ? pair.group(1) : names.get(i));
      }
    }
    header.add("symbol");
    header.addAll(fields);
  }

  /** Null unless some name is such a pair, in either order. */
  static @Nullable TickerColumns of(List<String> names) {
    for (String name : names) {
      Matcher pair = PAIR.matcher(name);
      for (int level = 1; level <= 2 && pair.matches(); level++) {
        if (FIELD.matcher(pair.group(level)).matches() && !pair.group(2).isEmpty()) {
          return new TickerColumns(names, level);
        }
      }
    }
    return null;
  }

  List<String> names() {
    return header;
  }

  /** The next row of one ticker, or null once the wide rows have ended. */
  @Nullable List<String> nextRow(RowCursor wide) throws IOException {
    List<String> cells = made.isEmpty() ? wide.nextRow() : null;
    if (cells != null) {
      split(cells);
    }
    return made.poll();
  }

  private void split(List<String> cells) {
    placesByTicker.forEach(
        (ticker, places) -> {
          List<String> row = new ArrayList<>();
          shared.forEach(place -> row.add(cells.get(place)));
          row.add(ticker);
          for (String field : fields) {
            Integer place = places.get(field);
            row.add(place == null ? "" : cells.get(place));
          }
          made.add(Cells.trimmed(row));
        });
  }
}
