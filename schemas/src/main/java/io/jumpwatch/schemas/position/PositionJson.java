package io.jumpwatch.schemas.position;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.jumpwatch.schemas.tick.Stamps;
import io.jumpwatch.schemas.tick.TickFault;
import io.jumpwatch.schemas.tick.TickReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads positions from UTF-8 JSON. Unknown fields are skipped. Thread-safe. */
public final class PositionJson {
  /** As in a book's file. */
  private static final double MAX_QUANTITY = 1e18;

  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private PositionJson() {}

  /** Reads the value of a record whose key is {@code portfolio}. */
  public static PositionUpdate decode(String portfolio, byte @Nullable [] value)
      throws PositionFault {
    if (value == null) {
      throw new PositionFault(
          "tombstone", "the record has no value: close a position with quantity 0");
    }
    if (value.length > TickReader.MAX_VALUE_BYTES) {
      throw new PositionFault(
          "oversize", "a position takes at most " + TickReader.MAX_VALUE_BYTES + " bytes");
    }
    try (JsonParser in = JSON.createParser(value)) {
      PositionUpdate update = in.nextToken() == JsonToken.START_OBJECT ? read(portfolio, in) : null;
      if (update == null || in.nextToken() != null) {
        throw undecodable("send one JSON object in each record");
      }
      return update;
    } catch (TickFault e) {
      throw new PositionFault(e.reason(), String.valueOf(e.getMessage()));
    } catch (JsonProcessingException e) {
      throw undecodable("not a position's JSON: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw undecodable("not UTF-8 JSON");
    }
  }

  private static PositionUpdate read(String portfolio, JsonParser in)
      throws IOException, PositionFault, TickFault {
    Long time = null;
    String symbol = null;
    Double quantity = null;
    while (in.nextToken() == JsonToken.FIELD_NAME) {
      String name = in.currentName();
      JsonToken token = in.nextToken();
      if (token.isNumeric() || token == JsonToken.VALUE_STRING) {
        switch (name) {
          case "time" -> time = Stamps.read(in);
          case "symbol" -> symbol = in.getText();
          case "quantity" -> quantity = quantity(in.getText());
          case "portfolio" -> {
            if (!in.getText().equals(portfolio)) {
              throw new PositionFault(
                  "key_mismatch", "the portfolio in the value differs from the record's key");
            }
          }
          default -> {}
        }
      }
      in.skipChildren();
    }
    if (time == null || symbol == null || quantity == null) {
      throw undecodable("a position needs time, symbol and quantity");
    }
    return new PositionUpdate(time, symbol, quantity);
  }

  private static double quantity(String text) throws PositionFault {
    if (!text.matches("[+-]?\\d+(\\.\\d+)?([eE][+-]?\\d+)?")) {
      throw undecodable("quantity must be a plain number, such as -1500");
    }
    double quantity = Double.parseDouble(text);
    if (Math.abs(quantity) > MAX_QUANTITY) {
      throw new PositionFault("out_of_range", "the quantity is past the limit of 1e18: check it");
    }
    return quantity;
  }

  private static PositionFault undecodable(String detail) {
    return new PositionFault("undecodable", detail);
  }
}
