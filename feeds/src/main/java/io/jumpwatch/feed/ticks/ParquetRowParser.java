package io.jumpwatch.feed.ticks;

import static io.jumpwatch.feed.records.ParquetVector.UNUSUAL;

import io.jumpwatch.feed.layout.KindWatch;
import io.jumpwatch.feed.layout.Layout;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.records.ParquetGroup;
import io.jumpwatch.feed.records.ParquetRecords;
import io.jumpwatch.feed.records.ParquetVector;
import io.jumpwatch.feed.stamps.Stamps;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns one row group into ticks, a block at a time and in order. One thread has it at a time. */
final class ParquetRowParser {
  /** Rows decoded at a time: few enough that every column's values stay in the nearest caches. */
  private static final int STRIDE = 1_024;

  private static final long NANOS_PER_MINUTE = 60_000_000_000L;
  private static final int UNKNOWN = -2;
  private static final Role[] NUMBERS = {Role.PRICE, Role.BID, Role.ASK, Role.SIZE};

  final ParquetGroup group;

  private final DirectReader.Setting setting;
  private final List<Role> roles;
  private final int symbolColumn;
  private final boolean symbolIsText;
  private final int[] qualifierColumns;
  private final int[] kindColumns;
  private final boolean local;
  private final Stamps stamps;
  private final @Nullable ParquetVector[] vectors;
  private final long[] times = new long[STRIDE];
  private final long[] texts = new long[STRIDE];
  private final long[] scratch = new long[STRIDE];

  /** In the order of {@link #NUMBERS}; NaN for a role that no column has. */
  private final double[][] numbers = new double[NUMBERS.length][STRIDE];

  /** For each text of the symbol column, its number in the current block. */
  private int[] symbols = {};

  private long decoded;
  private boolean damaged;
  private long minute = UNUSUAL;
  private long offsetNanos;

  ParquetRowParser(ParquetRecords records, ParquetGroup group, DirectReader.Setting setting) {
    this.group = group;
    this.setting = setting;
    Layout layout = setting.layout();
    roles = layout.roles();
    symbolColumn = roles.indexOf(Role.SYMBOL);
    symbolIsText = symbolColumn >= 0 && ParquetVector.holdsText(records.typeOf(symbolColumn));
    qualifierColumns =
        IntStream.range(0, roles.size()).filter(i -> roles.get(i).isQualifier()).toArray();
    kindColumns =
        IntStream.range(0, roles.size())
            .filter(i -> roles.get(i) == Role.KIND && ParquetVector.holdsText(records.typeOf(i)))
            .toArray();
    local = ParquetVector.isLocal(records.typeOf(roles.indexOf(Role.TIME)));
    stamps = new Stamps(layout.zone());
    vectors = new ParquetVector[roles.size()];
    decoded = group.firstRow();
    for (double[] column : numbers) {
      Arrays.fill(column, Double.NaN);
    }
  }

  /** Fills the block with the rows in {@code [from, to)}. */
  Block parse(Block block, long from, long to) {
    RowParser rows = setting.begin(block);
    Arrays.fill(symbols, UNKNOWN);
    String first = setting.watched() ? group.line(from) : "";
    while (decoded < from) {
      decode(from);
    }
    while (decoded < to) {
      long start = decoded;
      int count = decode(to);
      addRows(block, rows, start, count);
    }
    if (setting.watched()) {
      block.ends = List.of(first, group.line(to - 1));
    }
    return rows.end(local);
  }

  /** After a fault the rows come as text, which finds the last good one. */
  private int decode(long limit) {
    int count = (int) Math.min(STRIDE, limit - decoded);
    decoded += count;
    try {
      if (!damaged) {
        decodeColumns(count);
      }
    } catch (IOException | RuntimeException e) {
      damaged = true;
    }
    if (damaged) {
      Arrays.fill(times, UNUSUAL);
    }
    return count;
  }

  private void decodeColumns(int count) throws IOException {
    vector(roles.indexOf(Role.TIME)).readTimes(times, count);
    for (int i = 0; local && i < count; i++) {
      times[i] = times[i] == UNUSUAL ? UNUSUAL : fromLocal(times[i]);
    }
    for (int i = 0; i < NUMBERS.length; i++) {
      if (roles.contains(NUMBERS[i])) {
        vector(roles.indexOf(NUMBERS[i])).readNumbers(numbers[i], scratch, count);
      }
    }
    for (int column : kindColumns) {
      judgeKinds(column, count);
    }
    if (symbolIsText) {
      ParquetVector names = vector(symbolColumn);
      names.readTexts(texts, count);
      int known = symbols.length;
      if (known < names.texts()) {
        symbols = Arrays.copyOf(symbols, Math.max(2 * known, names.texts()));
        Arrays.fill(symbols, known, symbols.length, UNKNOWN);
      }
    }
  }

  /** Sends the rows that a watched column does not let pass the general way, as unusual ones. */
  private void judgeKinds(int column, int count) throws IOException {
    KindWatch watch = Objects.requireNonNull(setting.layout().rows().watches().get(column));
    ParquetVector words = vector(column);
    words.readTexts(scratch, count);
    BitSet passed = new BitSet();
    for (int i = 0; i < count; i++) {
      int word = (int) scratch[i];
      if (scratch[i] == UNUSUAL || passed.get(word)) {
        continue;
      }
      if (watch.judge(words.text(word)) == KindWatch.Verdict.READ) {
        passed.set(word);
      } else {
        times[i] = UNUSUAL;
      }
    }
  }

  private ParquetVector vector(int column) throws IOException {
    ParquetVector vector = vectors[column];
    if (vector == null) {
      vector = group.vector(column);
      vectors[column] = vector;
    }
    return vector;
  }

  private long fromLocal(long localNanos) {
    if (localNanos < minute || localNanos >= minute + NANOS_PER_MINUTE) {
      minute = localNanos - localNanos % NANOS_PER_MINUTE;
      LocalDateTime start =
          LocalDateTime.ofEpochSecond(minute / NANOS_PER_MINUTE * 60, 0, ZoneOffset.UTC);
      offsetNanos = stamps.scanWhole(start.toString()) ? minute - stamps.value : UNUSUAL;
    }
    return offsetNanos == UNUSUAL ? UNUSUAL : localNanos - offsetNanos;
  }

  private void addRows(Block block, RowParser rows, long start, int count) {
    double[] prices = numbers[0];
    double[] bids = numbers[1];
    double[] asks = numbers[2];
    double[] sizes = numbers[3];
    int onlySymbol = symbolColumn < 0 ? block.symbols.idOf(setting.layout().symbol()) : UNKNOWN;
    for (int i = 0; i < count; i++) {
      boolean usual = times[i] != UNUSUAL && sizes[i] != ParquetVector.UNUSUAL_NUMBER;
      if (usual) {
        for (int column : qualifierColumns) {
          rows.qualifiers.set(roles.get(column), group.cell(column, start + i));
        }
        int symbol = symbolColumn < 0 ? onlySymbol : symbol(block, start, i);
        usual = rows.addValues(symbol, times[i], prices[i], bids[i], asks[i], sizes[i]);
      }
      if (!usual) {
        rows.addLine(group.line(start + i));
      }
    }
  }

  private int symbol(Block block, long start, int index) {
    ParquetVector names = vectors[symbolColumn];
    if (names == null) {
      return block.symbols.idOf(group.cell(symbolColumn, start + index));
    }
    if (texts[index] == UNUSUAL) {
      return SymbolTable.INVALID;
    }
    int text = (int) texts[index];
    return symbols[text] == UNKNOWN ? firstSight(block, names, text) : symbols[text];
  }

  private int firstSight(Block block, ParquetVector names, int text) {
    symbols[text] = block.symbols.idOf(names.text(text));
    return symbols[text];
  }
}
