package io.jumpwatch.feed.records;

import io.jumpwatch.schemas.time.Times;
import java.io.IOException;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * A flat column of one row group, many rows at a time, as the times, numbers or text that its cells
 * would be read as. Not thread-safe.
 */
public final class ParquetVector {
  /** A null, or a time or a text that only its cell can settle. */
  public static final long UNUSUAL = ParquetValues.NULL;

  /** A number that only its cell can settle. */
  public static final double UNUSUAL_NUMBER = Double.NEGATIVE_INFINITY;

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
  private final ParquetValues values;

  ParquetVector(ParquetColumns columns, int group, int column) throws IOException {
    type = columns.leaves.get(column).getPrimitiveType();
    values = new ParquetValues(columns, group, column);
  }

  /** Whether {@link #readTimes} reads this type: timestamps and epoch numbers of 64 bits. */
  public static boolean holdsTimes(@Nullable PrimitiveType type) {
    return type != null
        && type.getPrimitiveTypeName() == PrimitiveTypeName.INT64
        && (isInteger(type)
            || type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation);
  }

  /** Whether such times are in the file's zone, and not UTC. */
  public static boolean isLocal(@Nullable PrimitiveType type) {
    return type != null
        && type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation stamp
        && !stamp.isAdjustedToUTC();
  }

  /** Whether {@link #readNumbers} reads this type. */
  public static boolean holdsNumbers(@Nullable PrimitiveType type) {
    return type != null
        && switch (type.getPrimitiveTypeName()) {
          case FLOAT, DOUBLE -> true;
          case INT32, INT64 ->
              isInteger(type)
                  || (type.getLogicalTypeAnnotation()
                          instanceof DecimalLogicalTypeAnnotation decimal
                      && decimal.getScale() <= MAX_EXACT_SCALE);
          default -> false;
        };
  }

  /** Whether {@link #readTexts} reads this type. */
  public static boolean holdsText(@Nullable PrimitiveType type) {
    return type != null
        && type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY
        && (type.getLogicalTypeAnnotation() == null
            || type.getLogicalTypeAnnotation() instanceof StringLogicalTypeAnnotation);
  }

  private static boolean isInteger(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return meaning == null || meaning instanceof IntLogicalTypeAnnotation;
  }

  /** The next rows in nanoseconds, or {@link #UNUSUAL}. */
  public void readTimes(long[] into, int count) throws IOException {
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
      into[i] = into[i] >= first && into[i] < end ? into[i] * unit : UNUSUAL;
    }
  }

  /**
   * The nanoseconds of a column's least and greatest times, or null if some between may be unusual.
   */
  public static long @Nullable [] span(PrimitiveType type, long[] bounds) {
    long unit = unit(type);
    unit = unit == 0 ? Times.epochUnitNanos(bounds[0]) : unit;
    long perSecond = NANOS_PER_SECOND / unit;
    return bounds[0] >= FIRST_EPOCH_SECOND * perSecond && bounds[1] < END_SECOND * perSecond
        ? new long[] {bounds[0] * unit, bounds[1] * unit}
        : null;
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
    return seconds >= FIRST_EPOCH_SECOND && seconds < END_SECOND ? count * unit : UNUSUAL;
  }

  /**
   * The next rows as numbers: NaN for a null, and {@link #UNUSUAL_NUMBER} for a negative integer,
   * which may be unsigned, or one of many digits.
   */
  public void readNumbers(double[] into, long[] scratch, int count) throws IOException {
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
                : digits == ParquetValues.NULL ? Double.NaN : UNUSUAL_NUMBER;
      }
    }
  }

  /** The next rows as small numbers that {@link #text} knows, or {@link #UNUSUAL} for a null. */
  public void readTexts(long[] into, int count) throws IOException {
    values.read(into, count);
  }

  /** How many numbers {@link #text} knows so far. */
  public int texts() {
    return values.texts.size();
  }

  /** The cell for a number, as a reader of the text would find it. */
  public String text(int number) {
    return RecordText.asRead(values.texts.get(number).toStringUsingUTF8());
  }
}
