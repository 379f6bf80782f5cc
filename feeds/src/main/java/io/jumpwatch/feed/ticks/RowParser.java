package io.jumpwatch.feed.ticks;

import static io.jumpwatch.schemas.number.Decimals.NO_MATCH;

import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.layout.Header;
import io.jumpwatch.feed.layout.Layout;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.LineBlock;
import io.jumpwatch.feed.text.LineBlocks;
import io.jumpwatch.feed.text.Numbers;
import io.jumpwatch.kernels.jump.Rejection;
import io.jumpwatch.schemas.number.Decimals;
import io.jumpwatch.schemas.number.Words;
import io.jumpwatch.schemas.tick.Sale;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns one block's lines into ticks. Not thread-safe.
 *
 * <p>A plain row is read in one pass over its bytes. Any other is read again as strings, and only
 * that second way refuses rows, so the fast way need not know why it failed.
 */
final class RowParser {
  private static final String UNDECODABLE = "undecodable";

  /** How Databento writes that a fixed-point price is absent. */
  private static final String UNDEFINED_PRICE = "9223372036854775807";

  private static final double BELOW_UNDEFINED_PRICE = 1e18;

  final Qualifiers qualifiers = new Qualifiers();

  /** By column; null but for those of {@link Role#KIND}. */
  final @Nullable KindCells[] kinds;

  /** An action column has few words, and each takes far longer to judge than to find here. */
  private final Map<String, Boolean> isTrade = new HashMap<>();

  private final Block block;
  private final Layout layout;
  private final Role[] roles;
  private final byte separator;
  private final boolean priced;
  private final boolean plain;
  private final int[] columns;
  private final Numbers numbers;
  private final long nowMillis;
  private final Stamps stamps;
  private final Decimals decimals = new Decimals();

  private final boolean qualified;
  private final boolean keepConditions;

  /** The last line that was read as strings, and whether any stamp up to it carried no zone. */
  private int slowLine;

  private boolean usedZoneBySlowLine;

  private int symbol;
  private boolean traded;
  private double price;
  private double bid;
  private double ask;
  private double size = Double.NaN;

  RowParser(Block block, Layout layout, long nowMillis, boolean keepConditions) {
    this.keepConditions = keepConditions;
    qualified = layout.roles().stream().anyMatch(Role::isQualifier);
    this.block = block;
    this.layout = layout;
    this.nowMillis = nowMillis;
    roles = layout.roles().toArray(Role[]::new);
    kinds = new KindCells[roles.length];
    layout.rows().watches().forEach((column, watch) -> kinds[column] = new KindCells(watch));
    separator = (byte) layout.separator();
    priced = layout.has(Role.PRICE);
    plain = layout.isPlain();
    columns = new int[Role.values().length];
    for (Role role : Role.values()) {
      columns[role.ordinal()] = layout.roles().indexOf(role);
    }
    numbers = new Numbers(layout.decimalComma());
    stamps = new Stamps(layout.zone(), layout.time().order());
    symbol = layout.has(Role.SYMBOL) ? SymbolTable.INVALID : block.symbols.idOf(layout.symbol());
  }

  Block parse() {
    begin(false);
    for (int at = block.from; at < block.to; ) {
      at = addLine(block.text, at);
    }
    return end(false);
  }

  /** Empties the block, for rows that come one at a time. */
  void begin(boolean direct) {
    block.direct = direct;
    block.ends = List.of();
    block.skipped = 0;
    block.ticks.count = 0;
    block.lines = 0;
    block.missing = 0;
    block.notTrades = 0;
    block.leftOut.clear();
    block.rejects = new RejectLog(List.of());
  }

  /** Takes whether any row that came by {@link #addValues} had a stamp with no zone. */
  Block end(boolean usedZone) {
    block.usedZone = usedZone || stamps.usedZone;
    return block;
  }

  /** Takes a row as text, with its line feed. */
  void addLine(String line) {
    byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
    addLine(Arrays.copyOf(bytes, bytes.length + LineBlock.LOOKAHEAD), 0);
  }

  private int addLine(byte[] text, int from) {
    block.lines++;
    int next = plain ? scanRow(text, from) : NO_MATCH;
    return next == NO_MATCH ? parseAgain(text, from) : next;
  }

  /**
   * Takes a row of a plain layout as values, NaN where absent, once its qualifiers are set. Returns
   * false, with nothing taken, unless it is plainly a tick: the row must then come as text.
   */
  boolean addValues(
      int symbolId, long timeNanos, double trade, double bestBid, double bestAsk, double volume) {
    traded = !Double.isNaN(trade);
    if (symbolId == SymbolTable.INVALID
        || !(traded ? isUsual(trade) : isUsual(bestBid) && isUsual(bestAsk))) {
      return false;
    }
    block.lines++;
    symbol = symbolId;
    stamps.value = timeNanos;
    bid = bestBid;
    ask = bestAsk;
    size = volume >= 0 && volume < Double.POSITIVE_INFINITY ? volume : Double.NaN;
    add(traded ? trade : mid());
    return true;
  }

  private static boolean isUsual(double value) {
    return value > 0 && value < BELOW_UNDEFINED_PRICE;
  }

  private int scanRow(byte[] text, int from) {
    int at = from;
    for (int column = 0; column < roles.length; column++) {
      if (column > 0 && text[at++] != separator) {
        return NO_MATCH;
      }
      at = scanCell(column, text, at);
      if (at == NO_MATCH) {
        return NO_MATCH;
      }
    }
    at += text[at] == '\r' ? 1 : 0;
    if (text[at] != '\n' || at - from > LineBlocks.MAX_LINE_BYTES) {
      return NO_MATCH;
    }
    traded = priced;
    add(priced ? price : mid());
    return at + 1;
  }

  private int scanCell(int column, byte[] text, int from) {
    Role role = roles[column];
    if (role == Role.TIME) {
      return stamps.scan(text, from);
    }
    if (role == Role.SYMBOL) {
      return scanSymbol(text, from);
    }
    if (role == Role.UNUSED) {
      return scanText(role, text, from);
    }
    if (role == Role.KIND) {
      return scanKind(kinds[column], text, from);
    }
    if (qualified && role.isQualifier()) {
      return scanQualifier(role, text, from);
    }
    int end = decimals.scan(text, from);
    if (role == Role.PRICE) {
      price = decimals.value;
    } else if (role == Role.SIZE) {
      size = end == NO_MATCH ? Double.NaN : decimals.value;
      return Math.max(end, from);
    } else if (role == Role.BID) {
      bid = decimals.value;
    } else {
      ask = decimals.value;
    }
    return end;
  }

  private int scanKind(@Nullable KindCells kind, byte[] text, int from) {
    int end = scanText(Role.UNUSED, text, from);
    return end != NO_MATCH && kind != null && kind.passes(text, from, end) ? end : NO_MATCH;
  }

  private int scanQualifier(Role role, byte[] text, int from) {
    int end = scanText(Role.UNUSED, text, from);
    if (end != NO_MATCH) {
      qualifiers.set(role, new String(text, from, end - from, StandardCharsets.UTF_8).strip());
    }
    return end;
  }

  /** Most symbols fit in one word, which is found without a loop over its bytes. */
  private int scanSymbol(byte[] text, int from) {
    long word = Words.at(text, from);
    int length = Words.before(word, separator);
    boolean isShort = length > 0 && length < Long.BYTES;
    symbol = isShort ? block.symbols.idOfShort(word, length) : SymbolTable.INVALID;
    if (symbol != SymbolTable.INVALID) {
      return from + length;
    }
    int end = scanText(Role.SYMBOL, text, from);
    if (isShort && end == from + length) {
      block.symbols.remember(word, length, symbol);
    }
    return end;
  }

  private int scanText(Role role, byte[] text, int from) {
    int at = from;
    int hash = 0;
    for (byte b; (b = text[at]) != separator && b != '\n' && b != '\r'; at++) {
      // A quote, or the second byte of what may be a no-break space.
      if (b == '"' || b == (byte) 0xA0) {
        return NO_MATCH;
      }
      hash = hash * 131 + b;
    }
    if (role == Role.UNUSED) {
      return at;
    }
    symbol = block.symbols.idOf(text, from, at, hash);
    return symbol == SymbolTable.INVALID ? NO_MATCH : at;
  }

  /** A scan that failed may have taken a stamp for local just before the zone that follows it. */
  private int parseAgain(byte[] text, int from) {
    if (block.lines == slowLine + 1) {
      stamps.usedZone = usedZoneBySlowLine;
    }
    int next = parseRow(text, from);
    slowLine = block.lines;
    usedZoneBySlowLine = stamps.usedZone;
    return next;
  }

  private int parseRow(byte[] text, int from) {
    int end = LineBlocks.lineEnd(text, from);
    if (end - from > LineBlocks.MAX_LINE_BYTES) {
      reject(UNDECODABLE, "the line is longer than " + LineBlocks.MAX_LINE_BYTES + " bytes");
      return end + 1;
    }
    String line = new String(text, from, end - from, StandardCharsets.UTF_8);
    List<String> cells = Cells.split(line, layout.separator());
    int filled = cells.size();
    while (filled > 0 && cells.get(filled - 1).isEmpty()) {
      filled--;
    }
    if (cells.isEmpty()) {
      reject(UNDECODABLE, "a quote is not closed on its line");
    } else if (cells.get(0).equals(layout.rows().footer())) {
      return end + 1;
    } else if (filled > 0 && (filled > roles.length || cells.size() < layout.rows().leastCells())) {
      reject(
          UNDECODABLE, "the header has " + roles.length + " fields and this row " + cells.size());
    } else if (filled > 0 && !isHeader(cells)) {
      while (cells.size() < roles.length) {
        cells.add("");
      }
      parseCells(cells);
    }
    return end + 1;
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
    if (!layout.time().read(stamps, layout.roles(), cells)) {
      reject(
          UNDECODABLE,
          Cells.quote((cell(cells, Role.DATE) + " " + cell(cells, Role.TIME)).strip())
              + " is not a time in "
              + Header.zoneName(layout.zone())
              + ": write 2024-01-05 13:30:00, ISO-8601 or an epoch number");
      return;
    }
    if (layout.has(Role.SYMBOL)) {
      String name = layout.symbolOf(cells);
      symbol = block.symbols.idOf(name);
      if (symbol == SymbolTable.INVALID) {
        String why =
            name.contains(Header.NOT_UTF_8)
                ? " " + Header.CHARSET_ADVICE
                : ": " + Admission.SYMBOL_RULE;
        reject(Admission.INVALID_SYMBOL, Cells.quote(name) + why);
        return;
      }
    }
    for (int i = 0; qualified && i < roles.length; i++) {
      if (roles[i].isQualifier()) {
        qualifiers.set(roles[i], cells.get(i));
      }
    }
    size = numbers.readSize(cell(cells, Role.SIZE));
    traded = !isMissing(cells, Role.PRICE);
    if (traded) {
      price = number(cells, Role.PRICE, "price");
      if (!Double.isNaN(price)) {
        add(layout.scaled(price));
      }
    } else {
      parseQuote(cells);
    }
  }

  private boolean isNoTrade(List<String> cells) {
    if (has(Role.ACTION)) {
      return !isTrade.computeIfAbsent(cell(cells, Role.ACTION), layout.rows()::isTrade);
    }
    return has(Role.KIND) && !isMissing(cells, Role.PRICE) && layout.rows().leavesOut(cells);
  }

  private void parseQuote(List<String> cells) {
    boolean noBid = isMissing(cells, Role.BID);
    boolean noAsk = isMissing(cells, Role.ASK);
    if (layout.oneSided() ? noBid && noAsk : noBid || noAsk) {
      block.missing++;
      return;
    }
    bid = noBid ? 0 : number(cells, Role.BID, "bid");
    ask = noAsk || Double.isNaN(bid) ? 0 : number(cells, Role.ASK, "ask");
    if (Double.isNaN(bid) || Double.isNaN(ask)) {
      return;
    }
    if (!layout.oneSided()) {
      add(layout.scaled(mid()));
      return;
    }
    int at = 2 * block.ticks.count;
    if (at == block.sides.length) {
      block.sides = Arrays.copyOf(block.sides, 2 * at + 2);
    }
    block.sides[at] = bid;
    block.sides[at + 1] = ask;
    // NaN leaves the mid to RowOrder, which knows the other side.
    add(bid < 0 || ask < 0 ? mid() : Double.NaN);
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

  private boolean has(Role role) {
    return columns[role.ordinal()] >= 0;
  }

  private String cell(List<String> cells, Role role) {
    return has(role) ? cells.get(columns[role.ordinal()]) : "";
  }

  /** Half of a one-sided quote is no price, so its empty side goes on to be refused. */
  private double mid() {
    return bid > 0 && ask > 0 ? (bid + ask) / 2 : Math.min(bid, ask);
  }

  private void add(double tickPrice) {
    if (Admission.isFarFuture(stamps.value, nowMillis)) {
      reject(Rejection.FUTURE_STAMP.code(), "its time is more than a year from now");
    } else if (qualified) {
      addQualified(tickPrice);
    } else {
      block.ticks.add(symbol, stamps.value, tickPrice, size, block.lines);
    }
  }

  private void addQualified(double tickPrice) {
    // A quote among trades has conditions of another table.
    Sale sale = traded ? qualifiers.sale() : Sale.REGULAR;
    if (!sale.isPrice() && !keepConditions) {
      block.leftOut.add(sale);
      return;
    }
    int at = block.ticks.count;
    block.ticks.add(symbol, stamps.value, tickPrice, size, block.lines);
    block.ticks.mark(at, qualifiers.marks(sale));
    if (has(Role.CONTRACT)) {
      if (at == block.contracts.length) {
        block.contracts = Arrays.copyOf(block.contracts, 2 * at + 1);
      }
      block.contracts[at] = qualifiers.contract();
    }
  }

  private void reject(String reason, String detail) {
    block.rejects.add(reason, detail, block.lines);
  }
}
