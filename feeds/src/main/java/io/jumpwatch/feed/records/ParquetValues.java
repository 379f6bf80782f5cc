package io.jumpwatch.feed.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * A flat column of one row group, many rows at a time: integers, the bits of floats, or numbers
 * that stand for texts. Not thread-safe.
 */
abstract class ParquetValues {
  /** A NaN as a double, and a number of sixteen digits below zero as an integer. */
  static final long NULL = 0xFFF8_4A57_4E55_4C4CL;

  /** Set by {@code bench parquet}, to measure {@link ParquetPages} against the library. */
  private static final boolean BY_LIBRARY = Boolean.getBoolean("jumpwatch.parquet.library");

  final List<Binary> texts = new ArrayList<>();

  /** The values behind the ids of a dictionary page. */
  long[] dictionary = {};

  private final Map<Binary, Integer> textNumbers = new HashMap<>();

  static ParquetValues of(ParquetColumns columns, int group, int column) throws IOException {
    return BY_LIBRARY
        ? new LibraryValues(columns, group, column)
        : new ParquetPages(columns, group, column);
  }

  /** The next rows, with {@link #NULL} for a null. */
  abstract void read(long[] into, int count) throws IOException;

  final void learn(Dictionary entries, PrimitiveTypeName type) {
    dictionary = new long[entries.getMaxId() + 1];
    for (int i = 0; i < dictionary.length; i++) {
      dictionary[i] =
          switch (type) {
            case INT32 -> entries.decodeToInt(i);
            case INT64 -> entries.decodeToLong(i);
            case FLOAT -> Float.floatToRawIntBits(entries.decodeToFloat(i));
            case DOUBLE -> Double.doubleToRawLongBits(entries.decodeToDouble(i));
            default -> numberOf(entries.decodeToBinary(i));
          };
    }
  }

  final int numberOf(Binary text) {
    Integer known = textNumbers.get(text);
    if (known != null) {
      return known;
    }
    // A slice would keep its whole page in memory.
    Binary own = Binary.fromConstantByteArray(text.getBytes());
    textNumbers.put(own, texts.size());
    texts.add(own);
    return texts.size() - 1;
  }
}
