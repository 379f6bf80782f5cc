package io.jumpwatch.feed.records;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.feed.records.JsonObject.Flat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Takes the records out of an object that only wraps them, as the answers of vendors do. */
final class JsonEnvelope {
  private static final Pattern PRICE_KEY =
      Pattern.compile("(?i)[pc]|px|.*(price|close)|last|bid|ask|mid|value|rate");
  private static final Pattern SYMBOL_KEY =
      Pattern.compile("(?i)(\\d\\. )?(symbol|ticker|instrument)");
  private static final Pattern LIKE_SYMBOL = Pattern.compile("[A-Z0-9^][A-Z0-9./=:_-]*");
  private static final Pattern LEVELS = Pattern.compile("(?i)levels|bids|asks");

  private JsonEnvelope() {}

  /**
   * Whether the object wraps records and is none itself.
   *
   * @param alone whether nothing follows it, so that it would be the file's only record
   */
  static boolean wraps(JsonObject object, boolean alone) {
    return object.lists.keySet().stream().anyMatch(LEVELS.asMatchPredicate().negate())
        && ((alone && object.lists.values().stream().anyMatch(list -> list.size() > 1))
            || object.cells.keySet().stream().noneMatch(PRICE_KEY.asMatchPredicate()));
  }

  /** The records, each with any symbol that the envelope gives, or that its list is named by. */
  static List<Flat> records(Path file, JsonObject envelope) {
    Set<String> keys = envelope.lists.keySet();
    boolean bySymbol = keys.stream().allMatch(LIKE_SYMBOL.asMatchPredicate());
    if (keys.size() > 1 && !bySymbol) {
      throw new InputException(
          "%s has records under several keys, %s: keep one of them"
              .formatted(file, Printable.listed(List.copyOf(keys))));
    }
    String stated =
        envelope.cells.entrySet().stream()
            .filter(cell -> SYMBOL_KEY.matcher(cell.getKey()).matches())
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("");
    List<Flat> records = new ArrayList<>();
    envelope.lists.forEach(
        (key, list) -> {
          String symbol = bySymbol ? key : stated;
          for (int i = 0; i < list.size(); i++) {
            Flat record =
                named(
                    list.get(i),
                    envelope.header,
                    envelope.index.size() == list.size() ? envelope.index.get(i) : "");
            if (record.positional() && keys.size() > 1) {
              throw new InputException(
                  file + " has arrays for several symbols: give each its own file");
            }
            if (!symbol.isEmpty()
                && !record.positional()
                && record.cells().keySet().stream().noneMatch(SYMBOL_KEY.asMatchPredicate())) {
              record.cells().put("symbol", symbol);
            }
            records.add(record);
          }
        });
    return records;
  }

  /** An array under the names that its envelope gives, with an index that is more than a count. */
  private static Flat named(Flat record, List<String> header, String index) {
    if (!record.positional() || header.size() != record.cells().size()) {
      return record;
    }
    Map<String, String> cells = new LinkedHashMap<>();
    if (!index.matches("\\d{0,7}")) {
      cells.put("timestamp", index);
    }
    Iterator<String> names = header.iterator();
    record.cells().values().forEach(cell -> cells.put(names.next(), cell));
    return new Flat(cells, false, null);
  }
}
