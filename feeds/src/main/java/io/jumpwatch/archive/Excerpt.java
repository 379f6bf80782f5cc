package io.jumpwatch.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.schemas.sbe.archive.BatchDecoder;
import io.jumpwatch.schemas.sbe.archive.MessageHeaderDecoder;
import io.jumpwatch.schemas.sbe.archive.RecordKind;
import io.jumpwatch.schemas.tick.Marks;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Decodes one excerpt after another, and numbers their symbols from 0. Not thread-safe.
 *
 * <p>Bytes that are not a sound batch cause a {@link Damage}.
 */
final class Excerpt {
  /** The bytes that tell the time range and the import. */
  static final int HEAD_BYTES = MessageHeaderDecoder.ENCODED_LENGTH + BatchDecoder.BLOCK_LENGTH;

  /** Where the checksum's cover starts. */
  static final int CHECKED_FROM = MessageHeaderDecoder.ENCODED_LENGTH + Integer.BYTES;

  /** The kind of a marked tick is this plus its marks. */
  static final int MARKED_KINDS = RecordKind.END_OF_INPUT.value();

  static final int MAX_BYTES = Queues.BLOCK_BYTES / 4;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, BatchDecoder.BYTE_ORDER);
  private static final int TIME_AT = BatchDecoder.RecordsDecoder.timeNanosEncodingOffset();
  private static final int PRICE_AT = BatchDecoder.RecordsDecoder.priceEncodingOffset();
  private static final int SIZE_AT = BatchDecoder.RecordsDecoder.sizeEncodingOffset();
  private static final int SYMBOL_AT = BatchDecoder.RecordsDecoder.symbolEncodingOffset();
  private static final int KIND_AT = BatchDecoder.RecordsDecoder.kindEncodingOffset();

  private final UnsafeBuffer buffer = new UnsafeBuffer(new byte[0]);
  private final UnsafeBuffer name = new UnsafeBuffer(new byte[0]);
  private final MessageHeaderDecoder header = new MessageHeaderDecoder();
  private final BatchDecoder batch = new BatchDecoder();
  private final CRC32C checksum = new CRC32C();
  private final Map<UnsafeBuffer, Integer> ids = new HashMap<>();

  /** The one thing that another thread may ask for, through {@link #symbol}. */
  private final List<String> symbols = Collections.synchronizedList(new ArrayList<>());

  private byte[] bytes = new byte[HEAD_BYTES];
  private int[] idOfIndex = new int[1];
  private int symbolCount;

  /** What is wrong with an excerpt; its reader adds where. */
  static final class Damage extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Damage(String what) {
      super(what);
    }
  }

  /** Whether these little-endian bytes start as a batch does. */
  static boolean startsAt(ByteBuffer in, int at) {
    return in.getShort(at + MessageHeaderDecoder.schemaIdEncodingOffset()) == BatchDecoder.SCHEMA_ID
        && in.getShort(at + MessageHeaderDecoder.templateIdEncodingOffset())
            == BatchDecoder.TEMPLATE_ID;
  }

  /** Where to put an excerpt of this length. */
  byte[] room(int length) {
    if (length < HEAD_BYTES || length > MAX_BYTES) {
      throw new Damage("an excerpt of " + length + " bytes cannot be a batch of ticks");
    }
    if (bytes.length < length) {
      bytes = new byte[2 * length];
    }
    return bytes;
  }

  /** Takes the first {@link #HEAD_BYTES} of the room, unverified. */
  void openHead() {
    wrap(HEAD_BYTES);
  }

  /** Takes and verifies a whole excerpt. */
  void open(int length) {
    wrap(length);
    checksum.reset();
    checksum.update(bytes, CHECKED_FROM, length - CHECKED_FROM);
    if ((int) checksum.getValue() != batch.checksum()) {
      throw new Damage("an excerpt fails its checksum");
    }
    try {
      BatchDecoder.RecordsDecoder records = batch.records();
      if (records.actingBlockLength() < BatchDecoder.RecordsDecoder.sbeBlockLength()) {
        throw new Damage("an excerpt's records are too short");
      }
      batch.limit(batch.limit() + records.count() * records.actingBlockLength());
      readSymbols();
    } catch (IndexOutOfBoundsException e) {
      throw new Damage("an excerpt is cut short");
    }
  }

  private void wrap(int length) {
    buffer.wrap(bytes, 0, length);
    header.wrap(buffer, 0);
    if (header.schemaId() != BatchDecoder.SCHEMA_ID
        || header.templateId() != BatchDecoder.TEMPLATE_ID
        || header.blockLength() < BatchDecoder.BLOCK_LENGTH) {
      throw new Damage("an excerpt is not a batch of ticks");
    }
    batch.wrap(buffer, header.encodedLength(), header.blockLength(), header.version());
  }

  private void readSymbols() {
    BatchDecoder.SymbolsDecoder names = batch.symbols();
    symbolCount = names.count();
    if (idOfIndex.length < symbolCount) {
      idOfIndex = new int[2 * symbolCount];
    }
    for (int i = 0; i < symbolCount; i++) {
      names.next().wrapName(name);
      Integer id = ids.get(name);
      idOfIndex[i] = id == null ? learnSymbol() : id;
    }
  }

  private int learnSymbol() {
    byte[] key = new byte[name.capacity()];
    name.getBytes(0, key);
    String symbol = new String(key, UTF_8);
    if (!Admission.isValidSymbol(symbol)) {
      throw new Damage(Admission.SYMBOL_RULE);
    }
    ids.put(new UnsafeBuffer(key), symbols.size());
    symbols.add(symbol);
    return symbols.size() - 1;
  }

  int checksum() {
    return batch.checksum();
  }

  long leastNanos() {
    return batch.leastNanos();
  }

  long mostNanos() {
    return batch.mostNanos();
  }

  long importId() {
    return batch.importId();
  }

  int rejected() {
    return batch.rejected();
  }

  String symbol(int id) {
    return symbols.get(id);
  }

  /** Adds the records, numbered on from {@code recordsBefore}, and returns how many. */
  int appendTo(TickBatch ticks, long recordsBefore) {
    BatchDecoder.RecordsDecoder records = batch.sbeRewind().records();
    int step = records.actingBlockLength();
    for (int i = 0, at = batch.limit(), count = records.count(); i < count; at += step) {
      readRecord(ticks, bytes, at, recordsBefore + ++i);
    }
    return records.count();
  }

  /**
   * Reads the array itself: the generated decoder's layers take a short run too long to compile.
   */
  private void readRecord(TickBatch ticks, byte[] in, int at, long number) {
    int index = (in[at + SYMBOL_AT] & 0xFF) | (in[at + SYMBOL_AT + 1] & 0xFF) << Byte.SIZE;
    if (index >= symbolCount) {
      throw new Damage("a record names a symbol that its excerpt lacks");
    }
    double price = Double.longBitsToDouble((long) LONGS.get(in, at + PRICE_AT));
    byte kind = in[at + KIND_AT];
    boolean marked = kind > MARKED_KINDS && kind <= MARKED_KINDS + Marks.ALL;
    if ((kind != 0 && !marked) || Double.isNaN(price)) {
      price = standIn(marked ? RecordKind.TICK.value() : kind);
    }
    double size = Double.longBitsToDouble((long) LONGS.get(in, at + SIZE_AT));
    ticks.add(idOfIndex[index], (long) LONGS.get(in, at + TIME_AT), price, size, number);
    if (marked) {
      ticks.mark(ticks.count() - 1, kind - MARKED_KINDS);
    }
  }

  private static double standIn(short kind) {
    if (kind == RecordKind.HEARTBEAT.value()) {
      return TickBatch.HEARTBEAT;
    }
    if (kind == RecordKind.END_OF_INPUT.value()) {
      return TickBatch.END_OF_INPUT;
    }
    if (kind != RecordKind.TICK.value()) {
      throw new Damage("a record is of the unknown kind " + kind);
    }
    return Double.NaN;
  }

  /** To be asked straight after {@link #open}, which stops where the offsets start. */
  Offsets offsets() {
    Map<Integer, Long> next = new TreeMap<>();
    for (BatchDecoder.OffsetsDecoder each : batch.offsets()) {
      next.put(each.partition(), each.nextOffset());
    }
    return new Offsets(batch.topicId(), next);
  }
}
