package io.jumpwatch.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.events.Admission;
import io.jumpwatch.schemas.sbe.archive.BatchEncoder;
import io.jumpwatch.schemas.sbe.archive.MessageHeaderEncoder;
import io.jumpwatch.schemas.sbe.archive.RecordKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.agrona.ExpandableArrayBuffer;

/** Gathers records into one excerpt, and allocates only for a new symbol. Not thread-safe. */
final class BatchBuilder {
  /** Enough to make the header's cost nothing, and few enough to decode within the L2 cache. */
  static final int MAX_RECORDS = 8_192;

  private final ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
  private final MessageHeaderEncoder header = new MessageHeaderEncoder();
  private final BatchEncoder batch = new BatchEncoder();
  private final CRC32C checksum = new CRC32C();
  private final Map<String, Symbol> known = new HashMap<>();
  private final List<Symbol> used = new ArrayList<>();
  private BatchEncoder.RecordsEncoder records;
  private int count;
  private int rejected;
  private long leastNanos = Long.MAX_VALUE;
  private long mostNanos = Long.MIN_VALUE;
  private long latestNanos;

  private static final class Symbol {
    final byte[] name;
    int index = -1;
    long latestNanos;

    Symbol(String name, long latestNanos) {
      this.name = name.getBytes(UTF_8);
      this.latestNanos = latestNanos;
    }
  }

  /** {@code latestNanos} dates an end of input whose symbol has not been seen. */
  BatchBuilder(long latestNanos) {
    this.latestNanos = latestNanos;
    records = batch.wrapAndApplyHeader(buffer, 0, header).recordsCount(MAX_RECORDS);
  }

  /** An end of input has no time of its own; it gets its symbol's last, for ranges to find it. */
  void add(RecordKind kind, String name, long timeNanos, double price, double size) {
    Symbol symbol = known.get(name);
    if (symbol == null) {
      if (!Admission.isValidSymbol(name)) {
        throw new IllegalArgumentException(Admission.SYMBOL_RULE);
      }
      symbol = new Symbol(name, latestNanos);
      known.put(name, symbol);
    }
    if (symbol.index < 0) {
      symbol.index = used.size();
      used.add(symbol);
    }
    long time = kind == RecordKind.END_OF_INPUT ? symbol.latestNanos : timeNanos;
    records.next().timeNanos(time).price(price).size(size).symbol(symbol.index).kind(kind);
    symbol.latestNanos = time;
    latestNanos = time;
    leastNanos = Math.min(leastNanos, time);
    mostNanos = Math.max(mostNanos, time);
    count++;
  }

  /** Gives the tick last added these marks, of which there is at least one. */
  void markLast(int marks) {
    int record = batch.limit() - BatchEncoder.RecordsEncoder.sbeBlockLength();
    buffer.putByte(
        record + BatchEncoder.RecordsEncoder.kindEncodingOffset(),
        (byte) (Excerpt.MARKED_KINDS + marks));
  }

  void reject(int more) {
    rejected += more;
  }

  boolean isEmpty() {
    return count == 0 && rejected == 0;
  }

  boolean isFull() {
    return count == MAX_RECORDS;
  }

  /** Ends the excerpt, and returns how many of {@link #bytes} it takes. */
  int finish(long importId, Offsets offsets) {
    records.resetCountToIndex();
    batch.rejected(rejected).leastNanos(leastNanos).mostNanos(mostNanos).importId(importId);
    BatchEncoder.SymbolsEncoder symbols = batch.symbolsCount(used.size());
    for (int i = 0; i < used.size(); i++) {
      byte[] name = used.get(i).name;
      symbols.next().putName(name, 0, name.length);
    }
    BatchEncoder.OffsetsEncoder partitions = batch.offsetsCount(offsets.next().size());
    if (!offsets.next().isEmpty()) {
      offsets
          .next()
          .forEach((number, next) -> partitions.next().partition(number).nextOffset(next));
    }
    batch.topicId(offsets.topicId());
    checksum.reset();
    checksum.update(bytes(), Excerpt.CHECKED_FROM, batch.limit() - Excerpt.CHECKED_FROM);
    return batch.checksum((int) checksum.getValue()).limit();
  }

  byte[] bytes() {
    return buffer.byteArray();
  }

  void reset() {
    for (int i = 0; i < used.size(); i++) {
      used.get(i).index = -1;
    }
    used.clear();
    count = 0;
    rejected = 0;
    leastNanos = Long.MAX_VALUE;
    mostNanos = Long.MIN_VALUE;
    records = batch.wrapAndApplyHeader(buffer, 0, header).recordsCount(MAX_RECORDS);
  }
}
