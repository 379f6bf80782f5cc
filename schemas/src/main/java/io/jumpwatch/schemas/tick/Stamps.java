package io.jumpwatch.schemas.tick;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.jumpwatch.schemas.time.StampScanner;
import io.jumpwatch.schemas.time.Times;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;

/** Reads a JSON record's time, as ISO-8601 text or an epoch number, into epoch nanoseconds. */
public final class Stamps {
  private static final long NANOS_PER_SECOND = 1_000_000_000L;
  private static final long LIMIT_SECONDS = Long.MAX_VALUE / NANOS_PER_SECOND;
  private static final int DATE_LENGTH = "2024-01-05".length();
  private static final int MAX_UTC_LENGTH = "2024-01-05T13:30:00.123456789Z".length();

  /** Also what the scanner gives for a time too far ahead, which the slow path then refuses. */
  private static final long UNREAD = Long.MAX_VALUE;

  private Stamps() {}

  /** The time that the parser stands at. */
  public static long read(JsonParser in) throws IOException, TickFault {
    JsonToken token = in.currentToken();
    if (token.isNumeric()) {
      return epoch(in, token);
    }
    try {
      long usual = scanUtc(in.getTextCharacters(), in.getTextOffset(), in.getTextLength());
      if (usual != UNREAD) {
        return usual;
      }
      Instant time = Times.iso(in.getText(), null);
      checkRange((double) time.getEpochSecond());
      return time.getEpochSecond() * NANOS_PER_SECOND + time.getNano();
    } catch (DateTimeException e) {
      throw TickFault.undecodable(
          "time must be an epoch number, or ISO-8601 with an offset as in 2024-01-05T13:30:00Z");
    }
  }

  private static long epoch(JsonParser in, JsonToken token) throws IOException, TickFault {
    boolean whole = token == JsonToken.VALUE_NUMBER_INT;
    double value = whole ? in.getNumberValue().doubleValue() : Double.parseDouble(in.getText());
    double size = Math.abs(value);
    long unit = Times.epochUnitNanos((long) size);
    checkRange(value * unit / NANOS_PER_SECOND);
    if (whole) {
      return in.getLongValue() * unit;
    }
    // The decimal digits, since a double cannot hold today's time to the nanosecond.
    return size < 1e-9 ? 0 : in.getDecimalValue().multiply(BigDecimal.valueOf(unit)).longValue();
  }

  /** The usual form skips DateTimeFormatter, which builds a map of fields for every stamp. */
  private static long scanUtc(char[] text, int from, int length) {
    // The scanner also takes the looser spellings of files, which a record may not use.
    if (length <= DATE_LENGTH
        || length > MAX_UTC_LENGTH
        || text[from + 4] != '-'
        || text[from + length - 1] != 'Z') {
      return UNREAD;
    }
    byte[] ascii = new byte[MAX_UTC_LENGTH + StampScanner.LOOKAHEAD];
    for (int i = 0; i < length; i++) {
      char c = text[from + i];
      ascii[i] = c <= Byte.MAX_VALUE ? (byte) c : 0;
    }
    StampScanner scanner = new StampScanner(local -> StampScanner.NO_OFFSET);
    return scanner.scan(ascii, 0) == length ? scanner.value : UNREAD;
  }

  private static void checkRange(double epochSeconds) throws TickFault {
    if (epochSeconds >= LIMIT_SECONDS) {
      throw new TickFault("future_stamp", "its time is centuries ahead");
    }
    if (!(epochSeconds > -LIMIT_SECONDS)) {
      throw TickFault.undecodable("time is not a number, or is before the year 1678");
    }
  }
}
