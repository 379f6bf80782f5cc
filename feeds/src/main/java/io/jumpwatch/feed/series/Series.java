package io.jumpwatch.feed.series;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column's finite values, oldest first; with no dates, in the file's order. Immutable.
 *
 * @see SeriesFile
 */
public final class Series {
  private final String label;
  private final String name;
  private final List<Row> rows;
  private final double[] values;
  private final int missing;
  private final List<String> notes;
  private final String dateFix;

  /** Where and when values stand. The columns of one file share these. */
  record Row(String unit, long position, long timeNanos, @Nullable LocalDate date) {
    String where() {
      return unit + " " + position;
    }
  }

  Series(
      String label,
      String name,
      List<Row> rows,
      double[] values,
      int missing,
      List<String> notes,
      String dateFix) {
    this.dateFix = dateFix;
    this.notes = List.copyOf(notes);
    this.label = label;
    this.name = name;
    this.rows = rows;
    this.values = values;
    this.missing = missing;
  }

  /** The file, as messages name it. */
  public String label() {
    return label;
  }

  /** The column's name, or its number from 1 if it has none. */
  public String name() {
    return name;
  }

  /** How many values there are: at least one. */
  public int size() {
    return values.length;
  }

  /** How many rows were skipped for having no value in this column. */
  public int missing() {
    return missing;
  }

  /** What was chosen, skipped or converted in reading, for a person. */
  public List<String> notes() {
    return notes;
  }

  public double value(int index) {
    return values[index];
  }

  /** A copy of all values. */
  public double[] values() {
    return Arrays.copyOf(values, values.length);
  }

  /** Whether the values have dates. */
  public boolean isDated() {
    return rows.get(0).date() != null;
  }

  /** How to give it dates, for a person. Empty if it has them. */
  public String dateFix() {
    return dateFix;
  }

  /** The date as written, whatever its zone; a month or a year is its first day. */
  public LocalDate date(int index) {
    LocalDate date = rows.get(index).date();
    if (date == null) {
      throw new IllegalStateException(label + " has no dates");
    }
    return date;
  }

  /** Epoch nanoseconds, taking a stamp with no zone as UTC. Requires {@link #isDated()}. */
  public long timeNanos(int index) {
    return rows.get(index).timeNanos();
  }

  /** The file and line of a value, to start a message with. */
  public String where(int index) {
    return label + ", " + rows.get(index).where();
  }
}
