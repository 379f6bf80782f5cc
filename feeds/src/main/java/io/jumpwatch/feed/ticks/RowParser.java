package io.jumpwatch.feed.ticks;

import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.layout.Header;
import io.jumpwatch.feed.layout.Layout;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.records.RowBlock;
import io.jumpwatch.feed.records.TextDictionary;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Numbers;
import io.jumpwatch.kernels.jump.Rejection;
import io.jumpwatch.schemas.tick.Sale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The rules that accept, leave out or refuse a row, whatever its format. One thread has it at a
 * time.
 *
 * <p>A row whose typed values are plainly a tick is taken as it is. Any other is judged by its
 * cells, which alone can say what is wrong with it.
 */
final class RowParser {
  private static final String UNDECODABLE = "undecodable";

  /** How Databento writes that a fixed-point price is absent. */
  private static final String UNDEFINED_PRICE = "9223372036854775807";

  private static final double BELOW_UNDEFINED_PRICE = 1e18;

  /** An action column has few words, and each takes far longer to judge than to find here. */
  private final Map<String, Boolean> isTrade = new HashMap<>();

  private final Qualifiers qualifiers = new Qualifiers();
  private final TickBatch ticks = new TickBatch();
  private final TextDictionary symbols = new TextDictionary(Admission::isValidSymbol);
  private final Layout layout;
  private final FeedOptions options;
  private final Role[] roles;
  private final int[] columns;
  private final TickColumns values;
  private final Numbers numbers;
  private final Stamps stamps;
  private final long nowMillis;
  private final boolean qualified;
  private final boolean watched;
  private final boolean clocksChange;
  private Block block = new Block(ticks, symbols);

  /** If {@code watched}, each block gives its {@link Block#ends}. */
  RowParser(Layout layout, FeedOptions options, long nowMillis, boolean watched) {
    this.layout = layout;
    this.options = options;
    this.nowMillis = nowMillis;
    this.watched = watched;
    roles = layout.roles().toArray(Role[]::new);
    qualified = layout.roles().stream().anyMatch(Role::isQualifier);
    columns = Arrays.stream(Role.values()).mapToInt(layout.roles()::indexOf).toArray();
    clocksChange = !layout.zone().getRules().isFixedOffset();
    numbers = new Numbers(layout.decimalComma());
    stamps = new Stamps(layout.zone(), layout.time().order());
    values = new TickColumns(layout, stamps, symbols);
  }

  /** Reads the rows to their end. The ticks are valid until the next call. */
  Block parse(RowBlock rows) {
    block = new Block(ticks, symbols);
    isTrade.clear();
    values.startBlock();
    if (maySkip()) {
      block.skipped = rows.skipOutside(column(Role.TIME), options.range(), layout.zone());
      block.lines = block.skipped;
    }
    for (int count; (count = rows.read(values.batch)) > 0; ) {
      List<String> first =
          !watched ? List.of() : block.ends.isEmpty() ? rows.cells(0) : block.ends.get(0);
      parseBatch(rows, count);
      if (watched) {
        block.ends = List.of(first, rows.cells(count - 1));
      }
    }
    return block;
  }

  /**
   * Rows outside the range are needed where stamps are yet to be moved, by a length that the first
   * ticks give, and where they show which contract a symbol stands for.
   */
  private boolean maySkip() {
    return values.typed && !options.stampsAtStart() && !layout.newestFirst() && !has(Role.CONTRACT);
  }

  private void parseBatch(RowBlock rows, int count) {
    for (int row = addLeadingTrades(count); row < count; row++) {
      block.lines++;
      if (!addTyped(row)) {
        parseRow(rows, row);
      }
    }
  }

  /**
   * Copies the batch's first rows, up to one that is not plainly a trade, and returns how many.
   * That is the whole of most batches, and {@code bench backfill} shows the gain.
   */
  private int addLeadingTrades(int count) {
    if (qualified || clocksChange) {
      return 0;
    }
    int end = 0;
    boolean local = false;
    while (end < count
        && isUsual(values.prices[end])
        && values.isDecoded(end, qualifiers)
        && !Admission.isFarFuture(values.times[end], nowMillis)) {
      local |= values.batch.isLocal(end++);
    }
    ticks.addAll(values, end, block.lines + 1);
    block.usedZone |= local;
    block.lines += end;
    return end;
  }

  /** Returns false, with nothing taken, unless the row's typed values are plainly a tick. */
  private boolean addTyped(int row) {
    double trade = values.prices[row];
    boolean traded = !Double.isNaN(trade);
    if (!(traded ? isUsual(trade) : isUsual(values.bids[row]) && isUsual(values.asks[row]))
        || !values.isDecoded(row, qualifiers)) {
      return false;
    }
    noteZone(values.batch.isLocal(row));
    double price = traded ? trade : mid(values.bids[row], values.asks[row]);
    add(values.symbols[row], values.times[row], price, values.sizes[row], traded);
    return true;
  }

  private void noteZone(boolean local) {
    block.usedZone |= local;
    if (clocksChange && local) {
      block.localLines.set(block.lines);
    }
  }

  private static boolean isUsual(double value) {
    return value > 0 && value < BELOW_UNDEFINED_PRICE;
  }

  private void parseRow(RowBlock rows, int row) {
    String defect = rows.defect(row);
    if (defect != null) {
      reject(UNDECODABLE, defect);
      return;
    }
    List<String> cells = rows.cells(row);
    int filled = cells.size();
    while (filled > 0 && cells.get(filled - 1).isEmpty()) {
      filled--;
    }
    if (cells.isEmpty()) {
      reject(UNDECODABLE, "a quote is not closed on its line");
    } else if (cells.get(0).equals(layout.rows().footer())) {
      return;
    } else if (filled > 0 && (filled > roles.length || cells.size() < layout.rows().leastCells())) {
      reject(
          UNDECODABLE, "the header has " + roles.length + " fields and this row " + cells.size());
    } else if (filled > 0 && !isHeader(cells)) {
      List<String> padded = new ArrayList<>(cells);
      padded.addAll(Collections.nCopies(Math.max(0, roles.length - cells.size()), ""));
      parseCells(padded);
    }
  }

  private boolean isHeader(List<String> cells) {
    List<String> header = layout.header();
    return !header.isEmpty()
        && header.subList(0, Math.min(header.size(), cells.size())).equals(cells);
  }

  private void parseCells(List<String> cells) {
    if (isNoTrade(cells)) {
      block.notTrades++;
      return;
    }
    stamps.usedZone = false;
    if (!layout.time().read(stamps, layout.roles(), cells)) {
      reject(
          UNDECODABLE,
          Cells.quote((cell(cells, Role.DATE) + " " + cell(cells, Role.TIME)).strip())
              + " is not a time in "
              + Header.zoneName(layout.zone())
              + ": write 2024-01-05 13:30:00, ISO-8601 or an epoch number");
      return;
    }
    noteZone(stamps.usedZone);
    String name = has(Role.SYMBOL) ? layout.symbolOf(cells) : layout.symbol();
    int symbol = symbols.idOf(name);
    if (symbol == TextDictionary.INVALID) {
      String why =
          name.contains(Header.NOT_UTF_8)
              ? " " + Header.CHARSET_ADVICE
              : ": " + Admission.SYMBOL_RULE;
      reject(Admission.INVALID_SYMBOL, Cells.quote(name) + why);
      return;
    }
    for (int i = 0; qualified && i < roles.length; i++) {
      if (roles[i].isQualifier()) {
        qualifiers.set(roles[i], cells.get(i));
      }
    }
    double size = numbers.readSize(cell(cells, Role.SIZE));
    if (isMissing(cells, Role.PRICE)) {
      parseQuote(cells, symbol, size);
      return;
    }
    double price = number(cells, Role.PRICE, "price");
    if (!Double.isNaN(price)) {
      add(symbol, stamps.value, layout.scaled(price), size, true);
    }
  }

  private boolean isNoTrade(List<String> cells) {
    if (has(Role.ACTION)) {
      return !isTrade.computeIfAbsent(cell(cells, Role.ACTION), layout.rows()::isTrade);
    }
    return has(Role.KIND) && !isMissing(cells, Role.PRICE) && layout.rows().leavesOut(cells);
  }

  private void parseQuote(List<String> cells, int symbol, double size) {
    boolean noBid = isMissing(cells, Role.BID);
    boolean noAsk = isMissing(cells, Role.ASK);
    if (layout.oneSided() ? noBid && noAsk : noBid || noAsk) {
      block.missing++;
      return;
    }
    double bid = noBid ? 0 : number(cells, Role.BID, "bid");
    double ask = noAsk || Double.isNaN(bid) ? 0 : number(cells, Role.ASK, "ask");
    if (Double.isNaN(bid) || Double.isNaN(ask)) {
      return;
    }
    if (!layout.oneSided()) {
      add(symbol, stamps.value, layout.scaled(mid(bid, ask)), size, false);
      return;
    }
    block.setSides(bid, ask);
    // NaN leaves the mid to RowOrder, which knows the other side.
    add(symbol, stamps.value, bid < 0 || ask < 0 ? mid(bid, ask) : Double.NaN, size, false);
  }

  private boolean isMissing(List<String> cells, Role role) {
    String text = cell(cells, role);
    return Cells.isMissing(text) || text.equals(UNDEFINED_PRICE);
  }

  /** The number, or NaN once the row has been refused. */
  private double number(List<String> cells, Role role, String name) {
    String text = cell(cells, role);
    double value = numbers.read(text);
    if (Double.isNaN(value)) {
      reject(UNDECODABLE, "the " + name + " " + Cells.quote(text) + " is not a plain number");
    }
    return value;
  }

  private int column(Role role) {
    return columns[role.ordinal()];
  }

  private boolean has(Role role) {
    return column(role) >= 0;
  }

  private String cell(List<String> cells, Role role) {
    return has(role) ? cells.get(column(role)) : "";
  }

  /** Half of a one-sided quote is no price, so its empty side goes on to be refused. */
  private static double mid(double bid, double ask) {
    return bid > 0 && ask > 0 ? (bid + ask) / 2 : Math.min(bid, ask);
  }

  private void add(int symbol, long timeNanos, double price, double size, boolean traded) {
    if (Admission.isFarFuture(timeNanos, nowMillis)) {
      reject(Rejection.FUTURE_STAMP.code(), "its time is more than a year from now");
      return;
    }
    // A quote among trades has conditions of another table.
    Sale sale = qualified && traded ? qualifiers.sale() : Sale.REGULAR;
    if (qualified && !sale.isPrice() && !options.keepConditions()) {
      block.leftOut.add(sale);
      return;
    }
    ticks.add(symbol, timeNanos, price, size, block.lines);
    if (qualified) {
      ticks.mark(ticks.count - 1, qualifiers.marks(sale));
      if (has(Role.CONTRACT)) {
        block.setContract(qualifiers.contract());
      }
    }
  }

  private void reject(String reason, String detail) {
    block.rejects.add(reason, detail, block.lines);
  }
}
