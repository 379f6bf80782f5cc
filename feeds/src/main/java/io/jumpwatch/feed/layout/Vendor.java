package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.TimeRule.Form;
import java.time.Duration;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a vendor fixes and its files do not say: one row of {@link Vendors}, or the sum of the rows
 * that fit a file. It does not change once that table is built.
 */
final class Vendor {
  String name;
  final Predicate<Sample> fits;

  /**
   * The leading columns, where their places tell and no names do, as {@code --columns} would give
   * them.
   */
  @Nullable String columns;

  @Nullable ZoneId zone;

  /** What the written prices are divided by. */
  double divisor = 1;

  /** The length of bars that are stamped at their start, or zero. */
  Duration startOf = Duration.ZERO;

  /** How a time of day is counted, where it is a plain number. */
  @Nullable Form clock;

  /** The cells of the action column that mark a trade. */
  Set<String> trades = Set.of();

  /** The first cell of a closing row that holds no tick. */
  @Nullable String footer;

  boolean oneSided;

  /** Whether rows leave out their empty last cells. */
  boolean shortRows;

  /** Why such a file cannot be read, as the rest of a sentence that starts with its name. */
  @Nullable String refusal;

  private final Map<String, String> meanings = new LinkedHashMap<>();

  Vendor(String name, Predicate<Sample> fits) {
    this.name = name;
    this.fits = fits;
  }

  Vendor columns(String names) {
    columns = names;
    return this;
  }

  /** The usual names for the vendor's own, as in "prc=price ret=_". */
  Vendor means(String pairs) {
    for (String pair : pairs.split(" ", -1)) {
      int equals = pair.indexOf('=');
      meanings.put(pair.substring(0, equals), pair.substring(equals + 1));
    }
    return this;
  }

  Vendor zone(String id) {
    zone = ZoneId.of(id);
    return this;
  }

  Vendor dividedBy(double scale) {
    divisor = scale;
    return this;
  }

  Vendor stampedAtStartOf(Duration bar) {
    startOf = bar;
    return this;
  }

  Vendor clock(Form form) {
    clock = form;
    return this;
  }

  Vendor trades(String... actions) {
    trades = Set.of(actions);
    return this;
  }

  Vendor footer(String firstCell) {
    footer = firstCell;
    return this;
  }

  Vendor oneSided() {
    oneSided = true;
    return this;
  }

  Vendor shortRows() {
    shortRows = true;
    return this;
  }

  Vendor refused(String why) {
    refusal = why;
    return this;
  }

  /** The usual name for a column of the header. */
  String meaning(String written) {
    for (Map.Entry<String, String> meaning : meanings.entrySet()) {
      if (Sample.isCalled(written, meaning.getKey())) {
        return meaning.getValue();
      }
    }
    return written;
  }

  /** Takes from a later row whatever is still open. */
  void add(Vendor row) {
    name = name.isEmpty() ? row.name : name;
    columns = columns == null ? row.columns : columns;
    zone = zone == null ? row.zone : zone;
    divisor = divisor == 1 ? row.divisor : divisor;
    startOf = startOf.isZero() ? row.startOf : startOf;
    clock = clock == null ? row.clock : clock;
    trades = trades.isEmpty() ? row.trades : trades;
    footer = footer == null ? row.footer : footer;
    refusal = refusal == null ? row.refusal : refusal;
    oneSided |= row.oneSided;
    shortRows |= row.shortRows;
    row.meanings.forEach(meanings::putIfAbsent);
  }
}
