package io.jumpwatch.schemas.tick;

import io.jumpwatch.schemas.number.Decimals;
import io.jumpwatch.schemas.number.Words;
import io.jumpwatch.schemas.time.StampScanner;

/**
 * Reads the usual parts of flat JSON without allocating. Not thread-safe.
 *
 * <p>It takes ASCII strings with no escapes, plain decimals, and times in the forms that {@link
 * Stamps} takes. Each method returns where its part ends, or {@link #NO_MATCH} for anything else,
 * valid or not: the caller then gives the whole record to Jackson, which decides. The text must go
 * on for {@link #LOOKAHEAD} bytes past a line feed or a zero that follows the record.
 */
public final class FlatJsonScanner {
  /** For text that this does not read. */
  public static final int NO_MATCH = StampScanner.NO_MATCH;

  /** How far past the record's end it may look. */
  public static final int LOOKAHEAD = StampScanner.LOOKAHEAD;

  /** Jackson refuses longer numbers, and longer names than fifty times this. */
  private static final int MAX_TOKEN = 1_000;

  private static final int DATE_LENGTH = "2024-01-05".length();
  private static final int MAX_LOCAL_LENGTH = "2024-01-05T13:30:00.123456789".length();
  private static final int OFFSET_LENGTH = "+01:00".length();

  private final Decimals decimals = new Decimals();
  private final StampScanner stamps = new StampScanner(local -> StampScanner.NO_OFFSET);

  /** Past any spaces, tabs and carriage returns. A line feed ends a record, and is not skipped. */
  public static int skipSpace(byte[] text, int from) {
    int at = from;
    while (text[at] <= ' ' && (text[at] == ' ' || text[at] == '\t' || text[at] == '\r')) {
      at++;
    }
    return at;
  }

  /** Past a string's closing quote. */
  public static int skipString(byte[] text, int from) {
    if (text[from] != '"') {
      return NO_MATCH;
    }
    int at = from + 1;
    int plain;
    do {
      plain = Words.plainCharacters(Words.at(text, at));
      at += plain;
    } while (plain == Long.BYTES);
    return text[at] == '"' && at - from <= MAX_TOKEN ? at + 1 : NO_MATCH;
  }

  /** Past a string, a plain decimal, true, false or null. */
  public static int skipScalar(byte[] text, int from) {
    return switch (text[from]) {
      case '"' -> skipString(text, from);
      case 't' -> skipWord(text, from, "true");
      case 'f' -> skipWord(text, from, "false");
      case 'n' -> skipWord(text, from, "null");
      default -> skipDecimal(text, text[from] == '-' ? from + 1 : from);
    };
  }

  private static int skipWord(byte[] text, int from, String word) {
    for (int i = 1; i < word.length(); i++) {
      if (text[from + i] != word.charAt(i)) {
        return NO_MATCH;
      }
    }
    return from + word.length();
  }

  private static int skipDecimal(byte[] text, int from) {
    int at = skipDigits(text, from);
    at = text[at] == '.' ? skipDigits(text, at + 1) : at;
    return isJsonNumber(text, from, at) && at - from < MAX_TOKEN ? at : NO_MATCH;
  }

  private static int skipDigits(byte[] text, int from) {
    int at = from;
    while (isDigit(text[at])) {
      at++;
    }
    return at;
  }

  /** Reads a decimal without a sign, quoted or not, into {@link #number}. */
  public int scanNumber(byte[] text, int from) {
    boolean quoted = text[from] == '"';
    int start = quoted ? from + 1 : from;
    int end = decimals.scan(text, start);
    if (!isJsonNumber(text, start, end)) {
      return NO_MATCH;
    }
    return !quoted ? end : text[end] == '"' ? end + 1 : NO_MATCH;
  }

  /** The last number read. */
  public double number() {
    return decimals.value;
  }

  /** Reads an epoch number, or quoted ISO-8601 with a zone, into {@link #timeNanos}. */
  public int scanTime(byte[] text, int from) {
    boolean quoted = text[from] == '"';
    int start = quoted ? from + 1 : from;
    if (quoted ? text[start + 4] != '-' : !isDigit(text[start + 4])) {
      return NO_MATCH;
    }
    int end = stamps.scan(text, start);
    if (end == NO_MATCH || stamps.value == Long.MAX_VALUE) {
      return NO_MATCH;
    }
    if (!quoted) {
      return isJsonNumber(text, start, end) ? end : NO_MATCH;
    }
    return text[end] == '"' && hasStrictZone(text, start, end) ? end + 1 : NO_MATCH;
  }

  /** The last time read, in epoch nanoseconds. */
  public long timeNanos() {
    return stamps.value;
  }

  /** The stamp scanner also takes the looser spellings of files. Offsets end at 18:00. */
  private static boolean hasStrictZone(byte[] text, int start, int end) {
    int zone = text[end - 1] == 'Z' ? end - 1 : end - OFFSET_LENGTH;
    boolean offset =
        (text[zone] == '+' || text[zone] == '-')
            && text[zone + 3] == ':'
            && !(text[zone + 1] == '1' && text[zone + 2] == '8');
    return zone - start > DATE_LENGTH
        && zone - start <= MAX_LOCAL_LENGTH
        && (offset || text[zone] == 'Z');
  }

  /** JSON has no leading zero, and a digit on each side of a point. */
  private static boolean isJsonNumber(byte[] text, int from, int to) {
    return to > from
        && isDigit(text[from])
        && isDigit(text[to - 1])
        && !(text[from] == '0' && isDigit(text[from + 1]));
  }

  private static boolean isDigit(byte character) {
    return character >= '0' && character <= '9';
  }
}
