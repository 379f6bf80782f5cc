package io.jumpwatch.feed.records;

import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.schemas.number.Decimals;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Some rows of a block as typed columns. The reader says which type each column is to have, and the
 * format fills them. Not thread-safe.
 *
 * <p>A format decodes only values in their plain form. For any other it writes {@link #NO_TIME},
 * {@link #NO_NUMBER} or {@link TextDictionary#INVALID}, and need not know why: the reader then
 * judges the row by its {@link RowBlock#cells}. A row of the wrong shape has {@link #NO_TIME}.
 */
public final class ColumnBatch {
  /** Few enough that every column's values stay in the nearest caches. */
  public static final int ROWS = 1_024;

  public static final long NO_TIME = Long.MIN_VALUE;
  public static final double NO_NUMBER = Double.NEGATIVE_INFINITY;

  /** What a column is decoded as. */
  enum Type {
    SKIPPED,
    TIME,
    NUMBER,
    TEXT
  }

  final int capacity;
  final Type[] types;
  final long[] times;

  /** Whether each time carried no zone. */
  final boolean[] local;

  final double[][] numbers;
  final int[][] texts;
  final TextDictionary[] dictionaries;

  /** Reads times in the file's zone. */
  final Stamps stamps;

  final Decimals decimals = new Decimals();

  /** A batch that skips every column until told otherwise. With a width of 0 it only finds rows. */
  public ColumnBatch(int capacity, int width, Stamps stamps) {
    this.capacity = capacity;
    this.stamps = stamps;
    types = new Type[width];
    Arrays.fill(types, Type.SKIPPED);
    times = new long[capacity];
    Arrays.fill(times, NO_TIME);
    local = new boolean[capacity];
    numbers = new double[width][];
    texts = new int[width][];
    dictionaries = new TextDictionary[width];
  }

  /** Asks for one column as epoch nanoseconds, and returns where they will be. */
  public long[] asTimes(int column) {
    types[column] = Type.TIME;
    return times;
  }

  /** Asks for a column as numbers, NaN where empty, and returns where they will be. */
  public double[] asNumbers(int column) {
    types[column] = Type.NUMBER;
    numbers[column] = new double[capacity];
    return numbers[column];
  }

  /** Asks for a column as ids in a dictionary, and returns where they will be. */
  public int[] asTexts(int column, TextDictionary dictionary) {
    types[column] = Type.TEXT;
    dictionaries[column] = dictionary;
    texts[column] = texts[column] == null ? new int[capacity] : texts[column];
    return texts[column];
  }

  /** Whether a row's time carried no zone, and was read in the file's. */
  public boolean isLocal(int row) {
    return local[row];
  }

  /** Decodes a row's time from its bytes, and returns where it ends, if it is one. */
  int scanTime(int row, byte[] text, int from) {
    stamps.usedZone = false;
    int end = stamps.scan(text, from);
    times[row] = stamps.value;
    local[row] = stamps.usedZone;
    return end;
  }

  /** Decodes a value that its format holds as trimmed text. */
  void put(int column, int row, String cell) {
    Type type = types[column];
    if (type == Type.TIME) {
      stamps.usedZone = false;
      times[row] = stamps.scanWhole(cell) ? stamps.value : NO_TIME;
      local[row] = stamps.usedZone;
    } else if (type == Type.NUMBER) {
      numbers[column][row] = cell.isEmpty() ? Double.NaN : number(cell);
    } else if (type == Type.TEXT) {
      texts[column][row] = dictionaries[column].idOf(cell);
    }
  }

  private double number(String cell) {
    byte[] text = cell.getBytes(StandardCharsets.UTF_8);
    int end = decimals.scan(Arrays.copyOf(text, text.length + 1), 0);
    return end == text.length ? decimals.value : NO_NUMBER;
  }
}
