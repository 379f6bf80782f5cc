package io.jumpwatch.feed.ticks;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.jumpwatch.kernels.jump.Rejection;
import io.jumpwatch.schemas.tick.TickRecord;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a feed holds and how it was read, found with no detector. */
public final class Inspection {
  private static final int NAMES_SHOWN = 20;

  private final TickFeed feed;
  private final long[] latest = new long[FeedState.MAX_SYMBOLS];
  private int symbols;
  private long ticks;
  private long outOfOrder;
  private long firstNanos = Long.MAX_VALUE;
  private long lastNanos = Long.MIN_VALUE;
  private double firstPrice;
  private double lastPrice;

  private Inspection(TickFeed feed) {
    this.feed = feed;
    Arrays.fill(latest, Long.MIN_VALUE);
  }

  /**
   * Reads the feed to its end.
   *
   * @throws io.jumpwatch.config.InputException if it is unreadable or has no usable tick
   */
  public static Inspection of(TickFeed feed) {
    Inspection result = new Inspection(feed);
    for (TickBatch batch = feed.next(); batch != null; batch = feed.next()) {
      for (int i = 0; i < batch.count; i++) {
        if (batch.kind(i) == TickRecord.Kind.TICK) {
          result.add(batch.symbols[i], batch.times[i], batch.prices[i], batch.position(i));
        }
      }
    }
    if (result.ticks == 0) {
      throw feed.rejects().noUsableTick("the input");
    }
    feed.rejects().requireEnoughUsed(feed.records());
    return result;
  }

  private void add(int symbol, long timeNanos, double price, long position) {
    symbols = Math.max(symbols, symbol + 1);
    if (!(price > 0 && Double.isFinite(price))) {
      Rejection why =
          Double.isFinite(price) ? Rejection.NON_POSITIVE_PRICE : Rejection.NON_FINITE_PRICE;
      feed.rejects().add(why.code(), "the price is " + price, position);
      return;
    }
    ticks++;
    outOfOrder += timeNanos < latest[symbol] ? 1 : 0;
    latest[symbol] = timeNanos;
    if (timeNanos < firstNanos) {
      firstNanos = timeNanos;
      firstPrice = price;
    }
    if (timeNanos >= lastNanos) {
      lastNanos = timeNanos;
      lastPrice = price;
    }
  }

  /** One JSON object on one line. */
  public String json() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      Map<String, Object> fields = new LinkedHashMap<>(Map.of("schemaVersion", 1));
      fields.putAll(figures());
      fields.put("symbolNames", names());
      fields.put("rejections", feed.rejects().counts());
      fields.put("rejectionDetails", feed.rejects().describe());
      fields.put("understood", feed.understood());
      fields.put("notes", feed.notes());
      write(json, fields);
    }
    return text.toString();
  }

  /** The facts for a person, with figures as text so that a table keeps every digit. */
  public Map<String, Object> view() {
    Map<String, Object> view = figures();
    view.replaceAll(
        (label, value) -> value instanceof Long n ? "%,d".formatted(n) : value.toString());
    view.put("names", String.join(", ", names()) + (symbols > NAMES_SHOWN ? ", ..." : ""));
    view.put("understood", feed.understood());
    view.put("rejections", feed.rejects().describe());
    view.put("notes", feed.notes());
    return view;
  }

  private Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("ticks", ticks);
    figures.put("rejected", feed.rejects().total());
    figures.put("outOfOrder", outOfOrder);
    figures.put("firstTime", Instant.ofEpochSecond(0, firstNanos).toString());
    figures.put("lastTime", Instant.ofEpochSecond(0, lastNanos).toString());
    figures.put("firstPrice", BigDecimal.valueOf(firstPrice));
    figures.put("lastPrice", BigDecimal.valueOf(lastPrice));
    figures.put("symbols", symbols);
    figures.put("notPrices", feed.leftOut());
    return figures;
  }

  private List<String> names() {
    return IntStream.range(0, Math.min(symbols, NAMES_SHOWN)).mapToObj(feed::symbol).toList();
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
