package io.jumpwatch.feed.ticks;

import static io.jumpwatch.schemas.tick.FlatJsonScanner.NO_MATCH;

import io.jumpwatch.feed.layout.Layout;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.records.JsonRecords;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.LineBlocks;
import io.jumpwatch.schemas.number.Words;
import io.jumpwatch.schemas.tick.FlatJsonScanner;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns one block of JSON Lines into ticks, and leaves the block's start at the first line that is
 * not one valid object. Not thread-safe.
 *
 * <p>A flat record of known keys is read in one pass over its bytes. Any other goes through Jackson
 * and delimited text, so the fast way need not know why it failed.
 */
final class JsonRowParser {
  /** The keys of a record are the bits of a long. */
  static final int MAX_KEYS = Long.SIZE;

  /** As delimited text, such a record is still within the limit for a line. */
  private static final int MAX_RECORD_BYTES = LineBlocks.MAX_LINE_BYTES / 4;

  private final Block block;
  private final JsonRecords records;
  private final JsonKey[] keys;
  private final boolean watched;
  private final RowParser rows;
  private final Stamps stamps;
  private final FlatJsonScanner scanner = new FlatJsonScanner();
  private final int onlySymbol;
  private final long timeKey;
  private final long qualifierKeys;

  /** For each key, and last for a record's start, the key that followed it last time. */
  private final int[] successors;

  /** Qualifiers take few values, so Jackson spells each once. */
  private final Map<Role, Map<String, @Nullable String>> spelt = new HashMap<>();

  private boolean usedZone;
  private int symbol;
  private double price;
  private double bid;
  private double ask;
  private double size;

  JsonRowParser(Block block, JsonRecords records, JsonKey[] keys, DirectReader.Setting setting) {
    this.block = block;
    this.records = records;
    this.keys = keys;
    Layout layout = setting.layout();
    watched = setting.watched();
    rows = setting.begin(block);
    stamps = new Stamps(layout.zone(), layout.time().order());
    onlySymbol =
        layout.has(Role.SYMBOL) ? SymbolTable.INVALID : block.symbols.idOf(layout.symbol());
    timeKey = 1L << layout.roles().indexOf(Role.TIME);
    successors = new int[keys.length + 1];
    long qualifying = 0;
    for (int i = 0; i < keys.length; i++) {
      qualifying |= keys[i].role.isQualifier() ? 1L << i : 0;
      successors[i] = (i + 1) % keys.length;
    }
    qualifierKeys = qualifying;
  }

  Block parse() {
    byte[] text = block.text;
    int at = 0;
    int lines = 0;
    int first = NO_MATCH;
    int last = NO_MATCH;
    for (; at < block.to; lines++) {
      int before = block.lines;
      int next = scanRecord(text, at);
      next = next == NO_MATCH ? parseAgain(text, at) : next;
      if (next == NO_MATCH) {
        break;
      }
      first = before == 0 ? at : first;
      last = block.lines > before ? at : last;
      at = next;
    }
    block.from = at;
    block.jsonLines = lines;
    if (watched && last != NO_MATCH) {
      block.ends = List.of(String.valueOf(lineAt(text, first)), String.valueOf(lineAt(text, last)));
    }
    return rows.end(usedZone);
  }

  private int scanRecord(byte[] text, int from) {
    if (text[from] != '{') {
      return NO_MATCH;
    }
    symbol = onlySymbol;
    price = bid = ask = size = Double.NaN;
    stamps.usedZone = false;
    long seen = 0;
    int at = from;
    int key = keys.length;
    do {
      at = skipSpaces(text, at + 1);
      key = keys[successors[key]].isAt(text, at) ? successors[key] : findKey(text, at, key);
      if (key == NO_MATCH || (seen & 1L << key) != 0) {
        return NO_MATCH;
      }
      seen |= 1L << key;
      at = skipSpaces(text, at + keys[key].length);
      at = text[at] == ':' ? scanValue(key, text, skipSpaces(text, at + 1)) : NO_MATCH;
      if (at == NO_MATCH) {
        return NO_MATCH;
      }
      at = skipSpaces(text, at);
    } while (text[at] == ',');
    int end = text[at + 1] == '\r' ? at + 2 : at + 1;
    if (text[at] != '}'
        || text[end] != '\n'
        || (seen & timeKey) == 0
        || end - from > MAX_RECORD_BYTES) {
      return NO_MATCH;
    }
    for (long absent = qualifierKeys & ~seen; absent != 0; absent &= absent - 1) {
      rows.qualifiers.set(keys[Long.numberOfTrailingZeros(absent)].role, "");
    }
    if (!rows.addValues(symbol, stamps.value, price, bid, ask, size)) {
      return NO_MATCH;
    }
    usedZone |= stamps.usedZone;
    return end + 1;
  }

  /** Not carriage returns, which Jackson counts as lines. */
  private static int skipSpaces(byte[] text, int from) {
    int at = from;
    while (text[at] == ' ') {
      at++;
    }
    return at;
  }

  private int findKey(byte[] text, int from, int previous) {
    for (int key = 0; key < keys.length; key++) {
      if (keys[key].isAt(text, from)) {
        successors[previous] = key;
        return key;
      }
    }
    return NO_MATCH;
  }

  private int scanValue(int column, byte[] text, int from) {
    JsonKey key = keys[column];
    Role role = key.role;
    if (role == Role.TIME) {
      return scanTime(text, from);
    }
    if (role == Role.SYMBOL) {
      return scanSymbol(text, from);
    }
    if (role == Role.UNUSED || role.isQualifier()) {
      return scanOther(key, text, from);
    }
    if (role == Role.KIND) {
      return scanKind(rows.kinds[column], text, from);
    }
    if (text[from] == 'n') {
      return FlatJsonScanner.skipScalar(text, from);
    }
    int end = scanner.scanNumber(text, from);
    if (role == Role.PRICE) {
      price = scanner.number();
    } else if (role == Role.SIZE) {
      size = scanner.number();
    } else if (role == Role.BID) {
      bid = scanner.number();
    } else {
      ask = scanner.number();
    }
    return end;
  }

  /** By the rules of files, which unlike the topic's allow a stamp with no zone. */
  private int scanTime(byte[] text, int from) {
    boolean quoted = text[from] == '"';
    if (!quoted && (text[from] == '0' || text[from + 4] < '0' || text[from + 4] > '9')) {
      return NO_MATCH;
    }
    int end = stamps.scan(text, quoted ? from + 1 : from);
    return !quoted || end == NO_MATCH ? end : text[end] == '"' ? end + 1 : NO_MATCH;
  }

  /** Most symbols fit in one word, which is found without a loop over its bytes. */
  private int scanSymbol(byte[] text, int from) {
    long word = Words.at(text, from + 1);
    int length = Words.before(word, (byte) '"');
    boolean isShort =
        text[from] == '"'
            && length > 0
            && length < Long.BYTES
            && Words.before(word, (byte) '\\') > length;
    symbol = isShort ? block.symbols.idOfShort(word, length) : SymbolTable.INVALID;
    if (symbol != SymbolTable.INVALID) {
      return from + length + 2;
    }
    int end = FlatJsonScanner.skipString(text, from);
    if (end != NO_MATCH) {
      symbol = block.symbols.idOf(text, from + 1, end - 1);
      if (isShort && symbol != SymbolTable.INVALID) {
        block.symbols.remember(word, length, symbol);
      }
    }
    return end;
  }

  private static int scanKind(@Nullable KindCells kind, byte[] text, int from) {
    if (text[from] == 'n') {
      return FlatJsonScanner.skipScalar(text, from);
    }
    int end = FlatJsonScanner.skipString(text, from);
    return end != NO_MATCH && kind != null && kind.passes(text, from + 1, end - 1) ? end : NO_MATCH;
  }

  private int scanOther(JsonKey key, byte[] text, int from) {
    int end = text[from] == '[' ? skipList(text, from) : FlatJsonScanner.skipScalar(text, from);
    if (end == NO_MATCH || key.role == Role.UNUSED) {
      return end;
    }
    String cell =
        spelt
            .computeIfAbsent(key.role, role -> new HashMap<>())
            .computeIfAbsent(
                new String(text, from, end - from, StandardCharsets.US_ASCII),
                value -> JsonRecords.cellOf(key.name, value));
    if (cell == null) {
      return NO_MATCH;
    }
    rows.qualifiers.set(key.role, cell);
    return end;
  }

  private static int skipList(byte[] text, int from) {
    int at = skipSpaces(text, from + 1);
    if (text[at] == ']') {
      return at + 1;
    }
    while ((at = FlatJsonScanner.skipScalar(text, at)) != NO_MATCH && text[at] == ',') {
      at = skipSpaces(text, at + 1);
    }
    return at != NO_MATCH && text[at] == ']' ? at + 1 : NO_MATCH;
  }

  private int parseAgain(byte[] text, int from) {
    int end = LineBlocks.lineEnd(text, from);
    for (int at = from; at < end - 1; at++) {
      if (text[at] == '\r') {
        return NO_MATCH;
      }
    }
    if (FlatJsonScanner.skipSpace(text, from) < end) {
      String line = lineAt(text, from);
      if (line == null || line.length() > MAX_RECORD_BYTES) {
        return NO_MATCH;
      }
      rows.addLine(line);
    }
    return end + 1;
  }

  private @Nullable String lineAt(byte[] text, int from) {
    return records.lineOf(
        text, FlatJsonScanner.skipSpace(text, from), LineBlocks.lineEnd(text, from));
  }
}
