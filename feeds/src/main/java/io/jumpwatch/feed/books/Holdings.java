package io.jumpwatch.feed.books;

import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.layout.ColumnEvidence;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Currencies;
import io.jumpwatch.feed.text.Footers;
import io.jumpwatch.feed.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads a book's rows: signs them, checks each by itself, and leaves out totals. Not thread-safe.
 */
final class Holdings {
  private static final double MAX_SIZE = 1e18;
  private static final double MAX_MULTIPLIER = 1e9;

  /** How far a total may be from the sum of its rows, as a share of their gross: rounding. */
  private static final double TOTAL_TOLERANCE = 1e-4;

  private final RowFile rows;
  private final BookColumns columns;
  private final Numbers numbers;
  private final Consumer<String> warnings;
  private final List<Holding> holdings = new ArrayList<>();
  private final Sums whole = new Sums();
  private Sums section = new Sums();

  /** Net and gross sums of quantities and of values. */
  private static final class Sums {
    private final double[] net = new double[2];
    private final double[] gross = new double[2];

    void add(double... amounts) {
      for (int k = 0; k < amounts.length; k++) {
        net[k] += Double.isNaN(amounts[k]) ? 0 : amounts[k];
        gross[k] += Double.isNaN(amounts[k]) ? 0 : Math.abs(amounts[k]);
      }
    }

    boolean match(double... amounts) {
      return IntStream.range(0, amounts.length)
          .anyMatch(
              k ->
                  Math.min(Math.abs(amounts[k] - net[k]), Math.abs(amounts[k] - gross[k]))
                      < TOTAL_TOLERANCE * gross[k]);
    }
  }

  private Holdings(RowFile rows, BookColumns columns, Consumer<String> warnings) {
    this.rows = rows;
    this.columns = columns;
    this.warnings = warnings;
    numbers = rows.numbers(List.of(columns.quantity, columns.value, columns.multiplier));
  }

  static List<Holding> read(RowFile rows, BookColumns columns, Consumer<String> warnings) {
    Holdings reader = new Holdings(rows, columns, warnings);
    IntStream.range(0, rows.size()).forEach(reader::add);
    return reader.holdings;
  }

  private void add(int row) {
    String symbol = rows.cell(row, columns.symbol);
    double quantity = rows.number(row, columns.quantity, numbers);
    double value = rows.number(row, columns.value, numbers);
    if (isTotal(row, symbol, quantity, value)) {
      warnings.accept(rows.where(row) + ": skipped as a total of the rows above");
      section = new Sums();
      return;
    }
    Holding holding =
        new Holding(
            row, symbol, signed(row, quantity), signed(row, value), multiplier(row), currency(row));
    check(holding);
    holdings.add(holding);
    whole.add(holding.quantity(), holding.value());
    section.add(holding.quantity(), holding.value());
  }

  /** A row labelled as a total must add up, since SUM and TOTAL may be shares. */
  private boolean isTotal(int row, String symbol, double quantity, double value) {
    boolean labelled =
        symbol.isEmpty()
            ? columns.skipped().stream().anyMatch(column -> Footers.isTotal(rows.cell(row, column)))
            : Footers.isTotal(symbol);
    if (!labelled) {
      return false;
    }
    boolean likeTicker = symbol.matches("[A-Z]+");
    boolean addsUp = whole.match(quantity, value) || section.match(quantity, value);
    if (!addsUp && !likeTicker) {
      throw rows.fault(
          row,
          "this looks like a total, but is not the sum of the rows above: check that none is missing, and remove it");
    }
    return addsUp && (!likeTicker || holdings.size() > 1);
  }

  private void check(Holding holding) {
    int row = holding.row();
    String symbol = holding.symbol();
    if (symbol.isEmpty()) {
      throw rows.fault(row, "the row has no symbol and may be a total: remove it, or give it one");
    }
    if (!Admission.isValidSymbol(symbol) || Cells.isGarbled(symbol)) {
      throw rows.fault(row, Cells.fix(symbol, Admission.SYMBOL_RULE));
    }
    if (Double.isNaN(holding.size())) {
      throw rows.fault(row, symbol + " needs a value or a quantity: give one, or remove the row");
    }
    if (Math.abs(holding.size()) > MAX_SIZE) {
      throw rows.fault(row, "the size of " + symbol + " is past the limit of 1e18: check it");
    }
    if (holding.quantity() * holding.value() < 0) {
      throw rows.fault(
          row,
          "the quantity and value of "
              + symbol
              + " disagree in sign: make both negative for a short, or add a side column");
    }
    if (!Currencies.markIn(rows.cell(row, columns.quantity)).isEmpty()) {
      throw rows.fault(row, "the quantity of " + symbol + " is money: name its column value");
    }
  }

  /** An amount as its row's side has it, if the file gives sides. */
  private double signed(int row, double amount) {
    String word = rows.cell(row, columns.side);
    int side = ColumnEvidence.side(word);
    if (side < 0) {
      return -Math.abs(amount);
    }
    if (word.isEmpty() || (side > 0 && !(amount < 0))) {
      return amount;
    }
    throw rows.fault(row, "a side is long or short, and a long is not negative: mend one of them");
  }

  private double multiplier(int row) {
    double multiplier = rows.number(row, columns.multiplier, numbers);
    if (multiplier <= 0 || multiplier > MAX_MULTIPLIER) {
      throw rows.fault(row, "a multiplier is above 0 and at most 1e9: leave it empty for shares");
    }
    return Double.isNaN(multiplier) ? 1 : multiplier;
  }

  private String currency(int row) {
    String code = rows.cell(row, columns.currency);
    if (!Cells.isMissing(code)) {
      return Currencies.code(code);
    }
    String mark = Currencies.markIn(rows.cell(row, columns.value));
    return mark.isEmpty() && columns.value >= 0 ? columns.heading(columns.value).currency() : mark;
  }
}
