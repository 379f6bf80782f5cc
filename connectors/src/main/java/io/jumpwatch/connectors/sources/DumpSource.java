package io.jumpwatch.connectors.sources;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.config.InputException;
import io.jumpwatch.connectors.decoding.Undecodable;
import io.jumpwatch.connectors.mapping.FieldMapping;
import io.jumpwatch.connectors.mapping.Trade;
import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.ticks.RejectLog;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickSource;
import io.jumpwatch.feed.unpacking.FileBytes;
import io.jumpwatch.kernels.jump.Rejection;
import io.jumpwatch.schemas.tick.Sale;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The ticks that a source's mapping finds in one file. Not thread-safe. */
final class DumpSource implements TickSource {
  private static final int BATCH_MESSAGES = 1_024;
  private static final int SAMPLES = 3;

  private final Path path;
  private final Source source;
  private final FeedOptions options;
  private final boolean alone;
  private final FileBytes bytes;
  private final long nowMillis = System.currentTimeMillis();
  private final TickBatch batch = new TickBatch();
  private final Map<String, Integer> ids = new HashMap<>();
  private final List<String> symbols = new ArrayList<>();
  private final List<Refusal> refusals = new ArrayList<>();
  private final Map<String, String> understood = new LinkedHashMap<>();
  private @Nullable Dump dump;
  private String defaultSymbol = "";
  private boolean ended;
  private long position;
  private long ticks;
  private long refused;
  private long unwanted;
  private long notPrices;

  private record Refusal(String reason, String detail, long position) {}

  /** A file that is {@code alone} must have a tick; one of many may hold only other messages. */
  DumpSource(Path path, Source source, FeedOptions options, boolean alone) {
    this.path = path;
    this.source = source;
    this.options = options;
    this.alone = alone;
    understood.put("format", "JSON, mapped by [sources." + source.name() + "]");
    try {
      bytes = new FileBytes(path, options.text().encoding());
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
  }

  @Override
  public @Nullable TickBatch next() {
    batch.clear();
    try {
      for (int i = 0; i < BATCH_MESSAGES && !ended; i++) {
        step();
      }
    } catch (IOException | NumberFormatException e) {
      String why =
          e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
      throw new InputException(
          "%s: reading stopped after line %d: %s; mend the file, or fetch it again"
              .formatted(path, position, why),
          e);
    }
    return ended && batch.count() == 0 ? null : batch;
  }

  private void step() throws IOException {
    if (dump == null) {
      FileBytes.Part part = bytes.next();
      if (part == null) {
        ended = true;
        return;
      }
      defaultSymbol =
          Objects.requireNonNullElse(
              options.symbol(),
              part.name().replaceFirst("(?i)(\\.(json|jsonl|ndjson|txt|gz|zstd?))+$", ""));
      dump = new Dump(bytes.text(), source.mapping());
    }
    Dump text = dump;
    try {
      JsonNode message = text.next();
      if (message == null) {
        dump = null;
        return;
      }
      position = text.position;
      long before = ticks + refused + notPrices;
      source
          .mapping()
          .map(
              message,
              Objects.requireNonNullElse(text.key, defaultSymbol),
              this::take,
              fault -> refuse(FieldMapping.MISFIT, fault));
      unwanted += ticks + refused + notPrices == before ? 1 : 0;
    } catch (Undecodable e) {
      position = text.position;
      refuse(e.reason(), String.valueOf(e.getMessage()));
    }
  }

  private void take(Trade trade) {
    Sale sale = trade.sale();
    if (!sale.isPrice() && !options.keepConditions()) {
      notPrices++;
      return;
    }
    if (Admission.isFarFuture(trade.timeNanos(), nowMillis)) {
      refuse(Rejection.FUTURE_STAMP.code(), "its time is over a year ahead");
      return;
    }
    int id =
        ids.computeIfAbsent(
            trade.symbol(),
            name -> {
              symbols.add(name);
              return symbols.size() - 1;
            });
    batch.add(id, trade.timeNanos(), trade.price(), trade.size(), position);
    batch.mark(batch.count() - 1, sale.marks());
    if (++ticks <= SAMPLES) {
      understood.put(
          "tick " + ticks,
          "line %d: %s at %s, price %s%s"
              .formatted(
                  position,
                  trade.symbol(),
                  Instant.ofEpochSecond(0, trade.timeNanos()),
                  trade.price(),
                  Double.isNaN(trade.size()) ? "" : ", size " + trade.size()));
    }
  }

  private void refuse(String reason, String detail) {
    refused++;
    refusals.add(new Refusal(reason, detail, position));
  }

  @Override
  public String symbol(int id) {
    return symbols.get(id);
  }

  @Override
  public void drainRejects(RejectLog log, long origin) {
    refusals.forEach(each -> log.add(each.reason, each.detail, origin + each.position));
    refusals.clear();
    if (ended && ticks == 0 && refused > 0) {
      throw log.noUsableTick(path.toString());
    }
    if (ended && ticks == 0 && alone) {
      throw new InputException(
          String.join("\n", path + " has no usable tick", String.join("\n", notes())).strip());
    }
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (unwanted > 0) {
      notes.add(
          "%s: messages with no record that passes where: %,d left out".formatted(path, unwanted));
    }
    if (notPrices > 0) {
      notes.add(
          "%s: prints that are not prices: %,d left out; --keep-conditions keeps them"
              .formatted(path, notPrices));
    }
    if (options.priceScale() != null
        || options.stampsAtStart()
        || options.columns() != null
        || options.layout() != null) {
      notes.add(
          "--price-scale, --bar-stamp, --columns and --layout do not change a source's ticks: its table says how to read them");
    }
    return notes;
  }

  @Override
  public Map<String, String> understood() {
    return understood;
  }

  @Override
  public double progress() {
    return bytes.progress();
  }

  @Override
  public void close() {
    try {
      bytes.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
