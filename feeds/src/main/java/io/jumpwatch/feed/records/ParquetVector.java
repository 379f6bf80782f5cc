package io.jumpwatch.feed.records;

import static io.jumpwatch.feed.records.ColumnBatch.NO_NUMBER;
import static io.jumpwatch.feed.records.ColumnBatch.NO_TIME;

import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.schemas.time.Times;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a flat column of one row group, many rows at a time, into the times, numbers or texts
 * that its cells would be read as. Not thread-safe.
 */
final class ParquetVector implements ParquetGroup.Decoder {
  private static final int UNKNOWN = -2;
  private static final long NANOS_PER_MINUTE = 60_000_000_000L;
  private static final long NANOS_PER_SECOND = 1_000_000_000L;

  /** The years 1973 to 2096, in which every zone's offset changes on a whole minute. */
  private static final long FIRST_SECOND = 100_000_000L;

  private static final long END_SECOND = 4_000_000_000L;

  /** From 2001 on, no epoch number looks like a date written without marks. */
  private static final long FIRST_EPOCH_SECOND = 1_000_000_000L;

  /** A double holds every integer up to this, and every power of ten up to the 22nd. */
  private static final long MAX_EXACT = 1L << 53;

  private static final int MAX_EXACT_SCALE = 22;

  private final PrimitiveType type;
  private final int column;
  private final ParquetValues values;
  private final long[] scratch = new long[ColumnBatch.ROWS];
  private long next;

  /** For each of the column's texts, its number in {@link #dictionary}, or {@link #UNKNOWN}. */
  private int[] ids = {};

  private @Nullable TextDictionary dictionary;

  // The minute of the last local time, and its zone's offset.
  private long minute = NO_TIME;
  private long offsetNanos;

  ParquetVector(ParquetColumns columns, int group, int column, long firstRow) throws IOException {
    this.column = column;
    type = columns.type(column);
    values = ParquetValues.of(columns, group, column);
    next = firstRow;
  }

  /** Whether a column of this type is decoded here. Any other goes by its cells. */
  static boolean decodes(PrimitiveType stored, ColumnBatch.Type wanted) {
    LogicalTypeAnnotation meaning = stored.getLogicalTypeAnnotation();
    boolean integer = meaning == null || meaning instanceof IntLogicalTypeAnnotation;
    boolean exact =
        integer
            || (meaning instanceof DecimalLogicalTypeAnnotation decimal
                && decimal.getScale() <= MAX_EXACT_SCALE);
    return switch (stored.getPrimitiveTypeName()) {
      case FLOAT, DOUBLE -> wanted == ColumnBatch.Type.NUMBER;
      case INT32 -> wanted == ColumnBatch.Type.NUMBER && exact;
      case INT64 ->
          wanted == ColumnBatch.Type.TIME
              ? integer || meaning instanceof TimestampLogicalTypeAnnotation
              : wanted == ColumnBatch.Type.NUMBER && exact;
      case BINARY ->
          wanted == ColumnBatch.Type.TEXT
              && (meaning == null || meaning instanceof StringLogicalTypeAnnotation);
      default -> false;
    };
  }

  /** Whether such times are in the file's zone, and not UTC. */
  private static boolean isLocal(PrimitiveType type) {
    return type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation stamp
        && !stamp.isAdjustedToUTC();
  }

  @Override
  public void decode(long from, int count, ColumnBatch batch) throws IOException {
    for (int passed; next < from; next += passed) {
      passed = (int) Math.min(scratch.length, from - next);
      values.read(scratch, passed);
    }
    next += count;
    if (batch.types[column] == ColumnBatch.Type.NUMBER) {
      readNumbers(batch.numbers[column], count);
    } else if (batch.types[column] == ColumnBatch.Type.TEXT) {
      readTexts(batch.texts[column], batch.dictionaries[column], count);
    } else {
      readTimes(batch.times, count);
      Arrays.fill(batch.local, isLocal(type));
      if (isLocal(type)) {
        placeInZone(batch.times, count, batch.stamps);
      }
    }
  }

  private void readTimes(long[] into, int count) throws IOException {
    values.read(into, count);
    long unit = unit(type);
    if (unit == 0) {
      for (int i = 0; i < count; i++) {
        into[i] = epochNanos(into[i]);
      }
      return;
    }
    long first = FIRST_SECOND * (NANOS_PER_SECOND / unit);
    long end = END_SECOND * (NANOS_PER_SECOND / unit);
    for (int i = 0; i < count; i++) {
      into[i] = into[i] >= first && into[i] < end ? into[i] * unit : NO_TIME;
    }
  }

  private void placeInZone(long[] times, int count, Stamps stamps) {
    for (int i = 0; i < count; i++) {
      long local = times[i];
      if (local != NO_TIME && (local < minute || local >= minute + NANOS_PER_MINUTE)) {
        findOffset(local, stamps);
      }
      times[i] = local == NO_TIME || offsetNanos == NO_TIME ? NO_TIME : local - offsetNanos;
    }
  }

  private void findOffset(long localNanos, Stamps stamps) {
    minute = localNanos - localNanos % NANOS_PER_MINUTE;
    LocalDateTime start = LocalDateTime.ofEpochSecond(minute / NANOS_PER_SECOND, 0, ZoneOffset.UTC);
    offsetNanos = stamps.scanWhole(start.toString()) ? minute - stamps.value : NO_TIME;
  }

  /** The span between two values of a column of times; all time if some between may be unusual. */
  static TimeRange span(PrimitiveType type, long least, long greatest, long localMarginNanos) {
    long unit = unit(type) == 0 ? Times.epochUnitNanos(least) : unit(type);
    long perSecond = NANOS_PER_SECOND / unit;
    long margin = isLocal(type) ? localMarginNanos : 0;
    return least >= FIRST_EPOCH_SECOND * perSecond
            && least <= greatest
            && greatest < END_SECOND * perSecond
        ? new TimeRange(least * unit - margin, greatest * unit + margin)
        : TimeRange.ALL;
  }

  /** 0 for epoch numbers, each of which shows its own. */
  private static long unit(PrimitiveType type) {
    return type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation stamp
        ? ParquetCells.nanos(stamp.getUnit())
        : 0;
  }

  private static long epochNanos(long count) {
    long unit = Times.epochUnitNanos(count);
    double seconds = (double) count * unit / NANOS_PER_SECOND;
    return seconds >= FIRST_EPOCH_SECOND && seconds < END_SECOND ? count * unit : NO_TIME;
  }

  /**
   * An integer is left to its cell if it is negative, and so perhaps unsigned, or has many digits.
   */
  private void readNumbers(double[] into, int count) throws IOException {
    values.read(scratch, count);
    if (type.getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE) {
      for (int i = 0; i < count; i++) {
        into[i] = Double.longBitsToDouble(scratch[i]);
      }
    } else if (type.getPrimitiveTypeName() == PrimitiveTypeName.FLOAT) {
      // The price meant is the float's shortest decimal, 1.1 and not 1.10000002.
      for (int i = 0; i < count; i++) {
        into[i] =
            scratch[i] == ParquetValues.NULL
                ? Double.NaN
                : Double.parseDouble(Float.toString(Float.intBitsToFloat((int) scratch[i])));
      }
    } else {
      double divisor =
          type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal
              ? Math.pow(10, decimal.getScale())
              : 1;
      for (int i = 0; i < count; i++) {
        long digits = scratch[i];
        into[i] =
            digits >= 0 && digits <= MAX_EXACT
                ? digits / divisor
                : digits == ParquetValues.NULL ? Double.NaN : NO_NUMBER;
      }
    }
  }

  /** Each of the column's texts is looked up once for each dictionary, and not on each row. */
  private void readTexts(int[] into, TextDictionary wanted, int count) throws IOException {
    values.read(scratch, count);
    int known = wanted == dictionary ? ids.length : 0;
    dictionary = wanted;
    if (ids.length < values.texts.size()) {
      ids = Arrays.copyOf(ids, Math.max(2 * ids.length, values.texts.size()));
    }
    Arrays.fill(ids, known, ids.length, UNKNOWN);
    for (int i = 0; i < count; i++) {
      int id = scratch[i] == ParquetValues.NULL ? UNKNOWN : ids[(int) scratch[i]];
      into[i] = id == UNKNOWN ? lookUp(scratch[i], wanted) : id;
    }
  }

  private int lookUp(long text, TextDictionary wanted) {
    if (text == ParquetValues.NULL) {
      return wanted.idOf("");
    }
    ids[(int) text] = wanted.idOf(Cells.trimmed(values.texts.get((int) text).toStringUsingUTF8()));
    return ids[(int) text];
  }
}
