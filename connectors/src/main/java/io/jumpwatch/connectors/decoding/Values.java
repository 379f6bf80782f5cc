package io.jumpwatch.connectors.decoding;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;

/** The values that Avro and Protobuf share, and the limits on one message. Not thread-safe. */
final class Values {
  /** From here on, the size of an epoch number shows it to be in nanoseconds. */
  private static final long FIRST_PLAIN_SECOND = 100_000_000L;

  private static final long LAST_PLAIN_SECOND = Long.MAX_VALUE / 1_000_000_000L - 1;

  /**
   * Twice the 38 digits of a database's widest decimal, and a bound on the work of converting one.
   */
  private static final int MAX_DECIMAL_BYTES = 32;

  private static final int MAX_SCALE = 76;

  private int count;

  void admit(int depth) throws Undecodable {
    if (depth > Decoder.MAX_DEPTH) {
      throw new Undecodable("the message nests deeper than " + Decoder.MAX_DEPTH);
    }
    if (++count > Decoder.MAX_VALUES) {
      throw new Undecodable("oversize", "the message has over " + Decoder.MAX_VALUES + " values");
    }
  }

  /** A time out of range stays a value, since it may be in a field that nobody maps. */
  static JsonNode time(long seconds, long nanos) {
    if (seconds >= FIRST_PLAIN_SECOND && seconds < LAST_PLAIN_SECOND
        || seconds == 0 && nanos == 0) {
      return LongNode.valueOf(seconds * 1_000_000_000L + nanos);
    }
    try {
      return TextNode.valueOf(Instant.ofEpochSecond(seconds, nanos).toString());
    } catch (DateTimeException | ArithmeticException e) {
      return TextNode.valueOf("out of range");
    }
  }

  static JsonNode decimal(byte[] unscaled, int scale) {
    return unscaled.length == 0
            || unscaled.length > MAX_DECIMAL_BYTES
            || scale > MAX_SCALE
            || scale < -MAX_SCALE
        ? NullNode.getInstance()
        : DecimalNode.valueOf(new BigDecimal(new BigInteger(unscaled), scale));
  }

  /** By its digits, so that 467.1 does not become 467.1000061. */
  static JsonNode single(float value) {
    return DoubleNode.valueOf(Double.parseDouble(Float.toString(value)));
  }
}
