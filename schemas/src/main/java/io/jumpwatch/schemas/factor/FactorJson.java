package io.jumpwatch.schemas.factor;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.jumpwatch.schemas.tick.Stamps;
import io.jumpwatch.schemas.tick.TickFault;
import io.jumpwatch.schemas.tick.TickReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Factor updates as UTF-8 JSON. Unknown fields are skipped and null means absent. Thread-safe. */
public final class FactorJson {
  private static final long CLOSE_NANOS = Duration.ofHours(21).toNanos();
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private FactorJson() {}

  /**
   * The time that a plain date stands for: 21:00 UTC, when New York has closed in any season.
   *
   * @throws ArithmeticException outside the years 1678 to 2261
   */
  public static long closeNanos(LocalDate date) {
    return Math.addExact(
        Math.multiplyExact(date.toEpochDay(), TimeUnit.DAYS.toNanos(1)), CLOSE_NANOS);
  }

  /** The record's value; its key is the market in UTF-8. */
  public static byte[] encode(FactorUpdate update) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(160);
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      out.writeStartObject();
      out.writeStringField("market", update.market());
      out.writeStringField("time", Instant.ofEpochSecond(0, update.timeNanos()).toString());
      out.writeStringField("factor", update.factor());
      out.writeNumberField("value", update.value());
      if (update.asOfNanos() != update.timeNanos()) {
        out.writeStringField("asOf", Instant.ofEpochSecond(0, update.asOfNanos()).toString());
      }
      if (update.percent()) {
        out.writeStringField("unit", "percent");
      }
      if (update.warmUp()) {
        out.writeBooleanField("warmUp", true);
      }
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads a record. It checks the form, and not whether the factor or its value makes sense. */
  public static FactorUpdate decode(byte @Nullable [] key, byte @Nullable [] value)
      throws FactorFault {
    if (key == null || key.length == 0) {
      throw new FactorFault("missing_key", "the record has no key: key it by its market");
    }
    if (value == null) {
      throw new FactorFault("tombstone", "the record has no value");
    }
    if (value.length > TickReader.MAX_VALUE_BYTES) {
      throw new FactorFault(
          "oversize", "the value is over " + TickReader.MAX_VALUE_BYTES + " bytes");
    }
    try (JsonParser in = JSON.createParser(value)) {
      if (in.nextToken() != JsonToken.START_OBJECT) {
        throw undecodable("expected a JSON object");
      }
      FactorUpdate update = read(new String(key, StandardCharsets.UTF_8), in);
      if (in.nextToken() != null) {
        throw undecodable("more follows the JSON object: send one update per record");
      }
      return update;
    } catch (JsonProcessingException e) {
      throw undecodable("not a factor's JSON: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw undecodable("not UTF-8 JSON");
    }
  }

  private static FactorUpdate read(String market, JsonParser in) throws IOException, FactorFault {
    Long time = null;
    Long asOf = null;
    String factor = null;
    Double value = null;
    boolean percent = false;
    boolean warmUp = false;
    for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
      if (in.nextToken() == JsonToken.VALUE_NULL) {
        continue;
      }
      switch (name) {
        case "market" -> {
          if (!in.getText().equals(market)) {
            throw new FactorFault(
                "key_mismatch", "the market in the value differs from the record's key");
          }
        }
        case "time" -> time = time(name, in);
        case "asOf" -> asOf = time(name, in);
        case "factor" -> factor = in.getText();
        case "value" -> value = number(in);
        case "warmUp" -> warmUp = in.getBooleanValue();
        case "unit" -> {
          percent = in.getText().equals("percent");
          if (!percent) {
            throw undecodable("the only unit is \"percent\": convert the value, or leave unit out");
          }
        }
        default -> {}
      }
      in.skipChildren();
    }
    if (time == null || factor == null || value == null) {
      throw undecodable("the record needs time, factor and value");
    }
    return new FactorUpdate(
        market, time, factor, value, asOf == null ? time : asOf, percent, warmUp);
  }

  private static long time(String name, JsonParser in) throws IOException, FactorFault {
    String rule = name + " must be a date, an epoch number, or ISO-8601 with an offset";
    try {
      return DATE.matcher(in.getText()).matches()
          ? closeNanos(LocalDate.parse(in.getText()))
          : Stamps.read(in);
    } catch (DateTimeException | ArithmeticException | TickFault e) {
      throw undecodable(rule + ", in the years 1678 to 2261");
    }
  }

  private static double number(JsonParser in) throws IOException, FactorFault {
    try {
      return in.currentToken().isNumeric() ? in.getDoubleValue() : Double.parseDouble(in.getText());
    } catch (NumberFormatException e) {
      throw undecodable("value is not a number");
    }
  }

  private static FactorFault undecodable(String detail) {
    return new FactorFault("undecodable", detail);
  }
}
