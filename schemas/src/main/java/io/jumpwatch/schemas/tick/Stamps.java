package io.jumpwatch.schemas.tick;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;

/** Reads a JSON record's time, as ISO-8601 text or an epoch number, into epoch nanoseconds. */
public final class Stamps {
  private static final long NANOS_PER_SECOND = 1_000_000_000L;
  private static final long LIMIT_SECONDS = Long.MAX_VALUE / NANOS_PER_SECOND;
  private static final String UTC_SHAPE = "0000-00-00T00:00:00.000000000";
  private static final int WHOLE_SECONDS_LENGTH = 19;

  private Stamps() {}

  /** The time that the parser stands at. */
  public static long read(JsonParser in) throws IOException, TickFault {
    JsonToken token = in.currentToken();
    if (token.isNumeric()) {
      return epoch(in, token);
    }
    try {
      char[] text = in.getTextCharacters();
      if (token == JsonToken.VALUE_STRING && isUtc(text, in.getTextOffset(), in.getTextLength())) {
        return utc(text, in.getTextOffset(), in.getTextLength());
      }
      OffsetDateTime time = OffsetDateTime.parse(in.getText().replace(' ', 'T'));
      return nanos(time.toEpochSecond(), time.getNano());
    } catch (DateTimeException e) {
      throw TickFault.undecodable(
          "time must be an epoch number, or ISO-8601 with an offset as in 2024-01-05T13:30:00Z");
    }
  }

  /** Any time from March 1973 on has its own range of magnitudes in each unit. */
  private static long epoch(JsonParser in, JsonToken token) throws IOException, TickFault {
    boolean whole = token == JsonToken.VALUE_NUMBER_INT;
    double value = whole ? in.getNumberValue().doubleValue() : Double.parseDouble(in.getText());
    double size = Math.abs(value);
    long unit = size < 1e11 ? NANOS_PER_SECOND : size < 1e14 ? 1_000_000 : size < 1e17 ? 1_000 : 1;
    checkRange(value * unit / NANOS_PER_SECOND);
    if (whole) {
      return in.getLongValue() * unit;
    }
    // The decimal digits, since a double cannot hold today's time to the nanosecond.
    return size < 1e-9 ? 0 : in.getDecimalValue().multiply(BigDecimal.valueOf(unit)).longValue();
  }

  private static boolean isUtc(char[] text, int from, int length) {
    int end = length - 1;
    if (end < WHOLE_SECONDS_LENGTH || end > UTC_SHAPE.length() || text[from + end] != 'Z') {
      return false;
    }
    for (int i = 0; i < end; i++) {
      char shape = UTC_SHAPE.charAt(i);
      char c = text[from + i];
      if (shape == '0' ? c < '0' || c > '9' : c != shape) {
        return false;
      }
    }
    return true;
  }

  /** The usual form skips DateTimeFormatter, which builds a map of fields for every stamp. */
  private static long utc(char[] text, int at, int length) throws TickFault {
    long day =
        LocalDate.of(digits(text, at, 4), digits(text, at + 5, 2), digits(text, at + 8, 2))
            .toEpochDay();
    int second =
        LocalTime.of(digits(text, at + 11, 2), digits(text, at + 14, 2), digits(text, at + 17, 2))
            .toSecondOfDay();
    int nano = 0;
    for (int i = WHOLE_SECONDS_LENGTH + 1; i < UTC_SHAPE.length(); i++) {
      nano = nano * 10 + (i < length - 1 ? text[at + i] - '0' : 0);
    }
    return nanos(day * 86_400 + second, nano);
  }

  private static int digits(char[] text, int from, int count) {
    int value = 0;
    for (int i = from; i < from + count; i++) {
      value = value * 10 + text[i] - '0';
    }
    return value;
  }

  private static long nanos(long epochSecond, int nano) throws TickFault {
    checkRange((double) epochSecond);
    return epochSecond * NANOS_PER_SECOND + nano;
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
