package io.jumpwatch.feed.books;

import io.jumpwatch.feed.text.Cells;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the rows of a book that only break down another row, as lots do a summary, and so would be
 * counted twice. Immutable.
 */
final class Lots {
  private static final Predicate<String> SUMMARY =
      Pattern.compile(
              "(?i)(position )?(summary|(sub-?)?total)|aggregated?|consolidated|position|all( accounts)?")
          .asMatchPredicate();
  private static final Predicate<String> LOT =
      Pattern.compile("(?i)((tax|open)[ _-]?)?lots?([ #_-]*\\d+)?|details?").asMatchPredicate();

  /** How far lots may be from their summary, as a share of it: the rounding of fractions. */
  private static final double TOLERANCE = 1e-4;

  private final RowFile rows;
  private final BookColumns columns;

  /** The rows of each symbol that has several. */
  private final List<List<Holding>> repeated;

  /** A symbol's rows, parted by a column. */
  private record Split(List<Holding> summaries, List<Holding> lots) {
    boolean hasBoth() {
      return !summaries.isEmpty() && !lots.isEmpty();
    }

    boolean addsUp() {
      return hasBoth()
          && Math.abs(sum(summaries) - sum(lots)) < TOLERANCE * Math.abs(sum(summaries));
    }
  }

  Lots(RowFile rows, BookColumns columns, List<Holding> all) {
    this.rows = rows;
    this.columns = columns;
    Map<String, List<Holding>> bySymbol =
        all.stream()
            .filter(row -> row.hasSymbol() && !Totals.isLabelled(rows, columns, row))
            .collect(
                Collectors.groupingBy(Holding::symbol, LinkedHashMap::new, Collectors.toList()));
    repeated = bySymbol.values().stream().filter(own -> own.size() > 1).toList();
  }

  /** The rows to leave out. It is an error if some may be lots, and no column says so. */
  Set<Holding> find(Consumer<String> warnings) {
    for (int column : columns.skipped()) {
      Set<Holding> lots = declared(column);
      if (!lots.isEmpty()) {
        warnings.accept(
            "%s: column %s marks lots that only break down their summaries; rows left out: %,d"
                .formatted(rows.label(), columns.heading(column).quoted(), lots.size()));
        return lots;
      }
    }
    if (!repeated.isEmpty()) {
      columns.skipped().forEach(column -> requireNoSummaries(column, warnings));
    }
    return Set.of();
  }

  /** The lots, where a column calls rows summaries or lots, which must then add up. */
  private Set<Holding> declared(int column) {
    boolean summaries = columns.evidence(column).distinct().stream().anyMatch(SUMMARY);
    Set<Holding> lots = new HashSet<>();
    for (Split split : splits(column, summaries ? SUMMARY : LOT.negate())) {
      if (split.addsUp()) {
        lots.addAll(split.lots());
      } else if (split.hasBoth() && sum(split.summaries()) != sum(split.lots())) {
        Holding summary = split.summaries().get(0);
        throw rows.fault(
            summary.row(),
            "column %s parts the rows of %s into a summary of %s and others of %s: keep one kind, or add all up with %s"
                .formatted(
                    columns.heading(column).quoted(),
                    summary.symbol(),
                    Holding.figure(sum(split.summaries())),
                    Holding.figure(sum(split.lots())),
                    columns.ignoreFlag(column)));
      }
    }
    return lots;
  }

  /** Looks for a label, in any words, whose rows are the sum of the others for every symbol. */
  private void requireNoSummaries(int column, Consumer<String> warnings) {
    List<Holding> first = repeated.get(0);
    // A summary heads its lots or ends them.
    for (Holding summary : List.of(first.get(0), first.get(first.size() - 1))) {
      String label = label(summary, column);
      List<Split> splits = splits(column, label::equals);
      // Two accounts may well hold the same, but a summary has no lot's date or number.
      boolean telling =
          label.isEmpty() || splits.stream().anyMatch(s -> s.lots().size() > s.summaries().size());
      if (telling && splits.stream().allMatch(Split::addsUp)) {
        String doubt =
            "%s, with %s in column %s, is the sum of its other rows, like a summary of lots: keep one kind, or add all up with %s"
                .formatted(
                    summary.symbol(),
                    label.isEmpty() ? "nothing" : Cells.quote(label),
                    columns.heading(column).quoted(),
                    columns.ignoreFlag(column));
        long kinds = first.stream().map(row -> label(row, column)).distinct().count();
        if (label.isEmpty() || (columns.holdsText(column) && (splits.size() > 1 || kinds == 2))) {
          throw rows.fault(summary.row(), doubt);
        }
        // Lots of 200, 100 and 100 add up so by chance.
        if (columns.holdsText(column) || splits.size() > 1) {
          warnings.accept(rows.where(summary.row()) + ": " + doubt);
        }
        return;
      }
    }
  }

  private List<Split> splits(int column, Predicate<String> isSummary) {
    List<Split> splits = new ArrayList<>();
    for (List<Holding> own : repeated) {
      Split split = new Split(new ArrayList<>(), new ArrayList<>());
      own.forEach(
          row -> (isSummary.test(label(row, column)) ? split.summaries() : split.lots()).add(row));
      splits.add(split);
    }
    return splits;
  }

  private String label(Holding row, int column) {
    String cell = rows.cell(row.row(), column);
    return Cells.isMissing(cell) ? "" : cell;
  }

  private static double sum(List<Holding> rows) {
    return rows.stream().mapToDouble(Holding::size).sum();
  }
}
