package io.jumpwatch.feed.records;

import io.jumpwatch.feed.text.Cells;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.StringJoiner;
import java.util.function.Function;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** One column of a row group as cells, with no digit lost. Not thread-safe. */
final class ParquetCells {
  private static final long NANOS_PER_SECOND = 1_000_000_000L;
  private static final long SECONDS_PER_DAY = 86_400;
  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

  private final ColumnReader values;
  private final ColumnDescriptor leaf;
  private final Function<ColumnReader, String> speller;
  private long next;
  private String last = "";

  ParquetCells(ColumnReader values, long firstRow) {
    this.values = values;
    leaf = values.getDescriptor();
    speller = speller(leaf.getPrimitiveType());
    next = firstRow;
  }

  /** The cell of the row last asked for, or of a later one. */
  String at(long row) {
    for (; next < row; next++) {
      skipRow();
    }
    if (next == row) {
      last = Cells.trimmed(leaf.getMaxRepetitionLevel() > 0 ? nextCodes() : nextValue());
      next++;
    }
    return last;
  }

  /** The first row that has not been read. */
  long next() {
    return next;
  }

  /** A column that has ended is at repetition level 0. */
  private void skipRow() {
    do {
      if (isPresent()) {
        values.skip();
      }
      values.consume();
    } while (values.getCurrentRepetitionLevel() > 0);
  }

  private String nextValue() {
    String cell = isPresent() ? speller.apply(values) : "";
    values.consume();
    return cell;
  }

  /** One row's list, with strings in quotes. */
  private String nextCodes() {
    String quote = storage(values) == PrimitiveTypeName.BINARY ? "'" : "";
    StringJoiner row = new StringJoiner(" ");
    do {
      if (isPresent()) {
        row.add(quote + speller.apply(values) + quote);
      }
      values.consume();
    } while (values.getCurrentRepetitionLevel() > 0);
    return row.toString();
  }

  private boolean isPresent() {
    return values.getCurrentDefinitionLevel() == leaf.getMaxDefinitionLevel();
  }

  static boolean isTime(PrimitiveType type) {
    return type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation
        || type.getLogicalTypeAnnotation() instanceof DateLogicalTypeAnnotation
        || type.getPrimitiveTypeName() == PrimitiveTypeName.INT96;
  }

  /** How to spell the current value of a column of this type. */
  private static Function<ColumnReader, String> speller(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      long unit = nanos(stamp.getUnit());
      long perDay = SECONDS_PER_DAY * NANOS_PER_SECOND / unit;
      String zone = stamp.isAdjustedToUTC() ? "Z" : "";
      return column -> {
        long count = column.getLong();
        return stamp(Math.floorDiv(count, perDay), Math.floorMod(count, perDay) * unit) + zone;
      };
    }
    if (meaning instanceof DateLogicalTypeAnnotation) {
      return column -> LocalDate.ofEpochDay(column.getInteger()).toString();
    }
    if (meaning instanceof TimeLogicalTypeAnnotation time) {
      return column -> clock(whole(column) * nanos(time.getUnit()));
    }
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return column ->
          new BigDecimal(unscaled(column), decimal.getScale()).stripTrailingZeros().toPlainString();
    }
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case INT32 ->
          column ->
              unsigned
                  ? Integer.toUnsignedString(column.getInteger())
                  : Integer.toString(column.getInteger());
      case INT64 ->
          column ->
              unsigned ? Long.toUnsignedString(column.getLong()) : Long.toString(column.getLong());
      case INT96 -> ParquetCells::julianStamp;
      case FLOAT ->
          column ->
              Float.isNaN(column.getFloat())
                  ? ""
                  : RecordSource.plain(Float.toString(column.getFloat()));
      case DOUBLE ->
          column ->
              Double.isNaN(column.getDouble())
                  ? ""
                  : RecordSource.plain(Double.toString(column.getDouble()));
      case BOOLEAN -> column -> Boolean.toString(column.getBoolean());
      case BINARY -> column -> column.getBinary().toStringUsingUTF8();
      case FIXED_LEN_BYTE_ARRAY -> column -> column.getBinary().length() + " bytes";
    };
  }

  static long nanos(TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> 1_000_000;
      case MICROS -> 1_000;
      case NANOS -> 1;
    };
  }

  private static long whole(ColumnReader column) {
    return storage(column) == PrimitiveTypeName.INT32 ? column.getInteger() : column.getLong();
  }

  private static BigInteger unscaled(ColumnReader column) {
    return storage(column) == PrimitiveTypeName.INT32 || storage(column) == PrimitiveTypeName.INT64
        ? BigInteger.valueOf(whole(column))
        : new BigInteger(column.getBinary().getBytes());
  }

  private static PrimitiveTypeName storage(ColumnReader column) {
    return column.getDescriptor().getPrimitiveType().getPrimitiveTypeName();
  }

  /** INT96 states no zone, but Spark, Hive and Arrow all write it in UTC. */
  private static String julianStamp(ColumnReader column) {
    ByteBuffer bytes = column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanoOfDay = bytes.getLong();
    return stamp(bytes.getInt() - JULIAN_DAY_OF_EPOCH, nanoOfDay) + "Z";
  }

  private static String stamp(long epochDay, long nanoOfDay) {
    return LocalDate.ofEpochDay(epochDay) + "T" + clock(nanoOfDay);
  }

  private static String clock(long nanoOfDay) {
    long second = nanoOfDay / NANOS_PER_SECOND;
    return padded(second / 3_600, 100)
        + ':'
        + padded(second / 60 % 60, 100)
        + ':'
        + padded(second % 60, 100)
        + '.'
        + padded(nanoOfDay % NANOS_PER_SECOND, NANOS_PER_SECOND);
  }

  private static String padded(long value, long powerOfTen) {
    return Long.toString(powerOfTen + value).substring(1);
  }
}
