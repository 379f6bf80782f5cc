package io.jumpwatch.feed.books;

import io.jumpwatch.feed.text.Footers;

/** Keeps the sums of a book's rows, against which a total is checked. Not thread-safe. */
final class Totals {
  /** How far a total may be from the sum of its rows, as a share of their gross: rounding. */
  private static final double TOLERANCE = 1e-4;

  private final Sums all = new Sums();
  private final Sums withoutCash = new Sums();
  private Sums section = new Sums();

  private static final class Sum {
    double net;
    double gross;

    void add(double amount) {
      net += Double.isNaN(amount) ? 0 : amount;
      gross += Double.isNaN(amount) ? 0 : Math.abs(amount);
    }

    boolean is(double total) {
      return Math.min(Math.abs(total - net), Math.abs(total - gross)) < TOLERANCE * gross;
    }
  }

  private static final class Sums {
    final Sum quantities = new Sum();
    final Sum values = new Sum();

    void add(Holding row) {
      quantities.add(row.quantity());
      values.add(row.value());
    }

    /** Money decides where it is stated, since a total of shares would hide a wrong value. */
    boolean byValue(Holding total) {
      return !Double.isNaN(total.value()) && (values.gross > 0 || !total.isCounted());
    }

    boolean match(Holding total) {
      return byValue(total) ? values.is(total.value()) : quantities.is(total.quantity());
    }
  }

  /** Whether the row is labelled as a total: by its symbol or, if it has none, by another cell. */
  static boolean isLabelled(RowFile rows, BookColumns columns, Holding row) {
    return row.hasSymbol()
        ? Footers.isTotal(row.symbol())
        : columns.skipped().stream().anyMatch(c -> Footers.isTotal(rows.cell(row.row(), c)));
  }

  void add(Holding position) {
    addCash(position);
    withoutCash.add(position);
  }

  void addCash(Holding cash) {
    all.add(cash);
    section.add(cash);
  }

  /** Whether this is the sum of all rows so far, of their positions, or of the last section. */
  boolean match(Holding total) {
    return all.match(total) || withoutCash.match(total) || section.match(total);
  }

  void endSection() {
    section = new Sums();
  }

  /** A total and the sum that it should be, for a message. */
  String mismatch(Holding total) {
    boolean byValue = all.byValue(total);
    return "this looks like a total, but %s is not the sum of the rows above, %s"
        .formatted(
            Holding.figure(byValue ? total.value() : total.quantity()),
            Holding.figure(byValue ? all.values.net : all.quantities.net));
  }
}
