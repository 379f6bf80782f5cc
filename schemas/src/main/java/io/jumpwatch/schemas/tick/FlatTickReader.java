package io.jumpwatch.schemas.tick;

import static io.jumpwatch.schemas.tick.FlatJsonScanner.NO_MATCH;
import static io.jumpwatch.schemas.tick.FlatJsonScanner.skipSpace;

import io.jumpwatch.schemas.number.Words;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Decodes a plain JSON tick without allocating, and declines every other record, which {@link
 * JsonTickReader} then reads. Not thread-safe.
 */
final class FlatTickReader {
  /** A tick takes about a hundred bytes, and a vendor's whole trade a few hundred. */
  private static final int MAX_BYTES = 1_024;

  // The fields that it reads, as bits.
  private static final int SYMBOL = 1;
  private static final int TIME = 2;
  private static final int PRICE = 4;
  private static final int SIZE = 8;
  private static final int BID = 16;
  private static final int ASK = 32;
  private static final int SKIPPED = 0;
  private static final int QUALIFIER = -1;

  private static final long SYMBOL_NAME = word("\"symbol\"");
  private static final long TIME_NAME = word("\"time\"");
  private static final long PRICE_NAME = word("\"price\"");
  private static final long SIZE_NAME = word("\"size\"");
  private static final long BID_NAME = word("\"bid\"");
  private static final long ASK_NAME = word("\"ask\"");
  private static final long[] QUALIFIER_NAMES =
      JsonTickReader.QUALIFIERS.stream().mapToLong(name -> word('"' + name + '"')).toArray();

  private final byte[] text = new byte[MAX_BYTES + 1 + FlatJsonScanner.LOOKAHEAD];
  private final FlatJsonScanner scanner = new FlatJsonScanner();
  private double price;
  private double size;
  private double bid;
  private double ask;

  /** The first eight bytes of a quoted name. */
  private static long word(String name) {
    return Words.at(Arrays.copyOf(name.getBytes(StandardCharsets.US_ASCII), Long.BYTES), 0);
  }

  /** Whether the record was a plain tick, which is then in {@code into}. */
  boolean read(byte[] key, byte[] value, TickRecord into) {
    if (value.length == 0 || value.length > MAX_BYTES || value[0] != '{') {
      return false;
    }
    System.arraycopy(value, 0, text, 0, value.length);
    text[value.length] = 0;
    size = TickWriter.NO_SIZE;
    int seen = 0;
    int at = 0;
    do {
      int name = skipSpace(text, at + 1);
      int nameEnd = FlatJsonScanner.skipString(text, name);
      if (nameEnd == NO_MATCH) {
        return false;
      }
      int field = field(name, nameEnd);
      int colon = skipSpace(text, nameEnd);
      if (text[colon] != ':' || field == QUALIFIER || (seen & field) != 0) {
        return false;
      }
      seen |= field;
      at = scanValue(field, skipSpace(text, colon + 1), key);
      if (at == NO_MATCH) {
        return false;
      }
      at = skipSpace(text, at);
    } while (text[at] == ',');
    return text[at] == '}' && endsAt(at + 1, value.length) && finish(seen, into);
  }

  private int field(int from, int to) {
    int unused = Math.max(0, Long.BYTES - (to - from));
    long name = Words.at(text, from) & (-1L >>> Byte.SIZE * unused);
    if (name == SYMBOL_NAME) {
      return SYMBOL;
    } else if (name == TIME_NAME) {
      return TIME;
    } else if (name == PRICE_NAME) {
      return PRICE;
    } else if (name == SIZE_NAME) {
      return SIZE;
    } else if (name == BID_NAME) {
      return BID;
    } else if (name == ASK_NAME) {
      return ASK;
    }
    for (long qualifier : QUALIFIER_NAMES) {
      if (name == qualifier) {
        return QUALIFIER;
      }
    }
    return SKIPPED;
  }

  private int scanValue(int field, int from, byte[] key) {
    if (field == SYMBOL) {
      int end = FlatJsonScanner.skipString(text, from);
      return end != NO_MATCH && Arrays.equals(text, from + 1, end - 1, key, 0, key.length)
          ? end
          : NO_MATCH;
    }
    if (field == TIME) {
      return scanner.scanTime(text, from);
    }
    if (field == SKIPPED) {
      return FlatJsonScanner.skipScalar(text, from);
    }
    int end = scanner.scanNumber(text, from);
    switch (field) {
      case PRICE -> price = scanner.number();
      case SIZE -> size = scanner.number();
      case BID -> bid = scanner.number();
      default -> ask = scanner.number();
    }
    return end;
  }

  /** Console producers leave the line's end on. */
  private boolean endsAt(int from, int length) {
    int at = skipSpace(text, from);
    return (text[at] == '\n' ? at + 1 : at) == length;
  }

  private boolean finish(int seen, TickRecord into) {
    boolean traded = (seen & PRICE) != 0;
    if ((seen & TIME) == 0 || (!traded && (seen & (BID | ASK)) != (BID | ASK))) {
      return false;
    }
    into.tick(scanner.timeNanos(), traded ? price : Quotes.mid(bid, ask), size);
    return true;
  }
}
