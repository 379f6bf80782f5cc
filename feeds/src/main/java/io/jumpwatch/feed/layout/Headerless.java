package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.Cells;
import java.util.List;

/** Names the columns of a file with no header and no known vendor, by their values. */
final class Headerless {
  private Headerless() {}

  /** The leading columns, as {@code --columns} would give them. */
  static String columns(Sample sample) {
    int at = !sample.isStamp(0) && !sample.isNumeric(0) && sample.isStamp(1) ? 1 : 0;
    if (!sample.isStamp(at)) {
      requireClockTimes(sample);
      return "time," + values(sample, 1);
    }
    boolean split =
        sample.most(at + 1, "(?i)(0D)?\\d\\d?:\\d\\d.*")
            || (sample.most(at, "\\d{8}")
                && sample.most(at + 1, "[0-2]\\d[0-5]\\d([0-5]\\d)?")
                && !sample.areAlike(at + 1, at + 2));
    return (at == 1 ? "symbol," : "")
        + (split ? "date,time," : "time,")
        + values(sample, at + (split ? 2 : 1));
  }

  /** A leading number may be an identifier, or a count in any unit, unless it spells times. */
  private static void requireClockTimes(Sample sample) {
    List<String> first = sample.table.values(0);
    if (Folders.day(sample.file, sample.part) == null || Clocks.of(first) == null) {
      throw unknown(sample, "no time with a date leads its rows");
    }
    if (!Clocks.areSpelt(first)) {
      throw unknown(
          sample,
          Cells.quote(first.get(0))
              + " could be a clock time, or seconds or milliseconds since midnight");
    }
  }

  private static String values(Sample sample, int first) {
    int count = 0;
    while (sample.isNumeric(first + count)) {
      count++;
    }
    if (count == 0 || !sample.movesLikePrice(first)) {
      throw unknown(sample, "the column after the time does not hold prices");
    }
    int alike = 1;
    while (alike < count && sample.areAlike(first, first + alike)) {
      alike++;
    }
    // Round lots may lie near the price, but are whole where it is not.
    boolean sized =
        alike == 3 || (alike == 4 && sample.isWhole(first + 3) && !sample.isWhole(first));
    if (sized && count == 4 && sample.isBelow(first + 1, first + 2)) {
      return "price,bid,ask,size";
    }
    if (alike >= 4) {
      return count > 4 ? "open,high,low,close,size" : "open,high,low,close";
    }
    if (alike == 2 && sample.areQuotes(first, first + 1)) {
      if (sample.isBelow(first, first + 1) || sample.isBelow(first + 1, first)) {
        return sample.isBelow(first, first + 1) ? "bid,ask" : "ask,bid";
      }
    } else if (count <= 2 || (count == 3 && alike == 1 && !sample.areAlike(first, first + 2))) {
      return count == 1 ? "price" : "price,size";
    }
    throw unknown(sample, "its " + count + " columns of numbers fit no known layout");
  }

  private static InputException unknown(Sample sample, String why) {
    Table table = sample.table;
    String row = table.rows().isEmpty() ? "" : String.join(",", table.rows().get(0));
    return new InputException(
        ("%s has no header, and %s: give its vendor's layout with --layout NAME, or name the columns"
                + " of %s, as in --columns time,price,_,size")
            .formatted(sample.label, why, Cells.quote(row)));
  }
}
