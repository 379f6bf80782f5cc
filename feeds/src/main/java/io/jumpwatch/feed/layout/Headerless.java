package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.Cells;
import java.util.List;

/** Names the columns of a file with no header and no known vendor, by their values. */
final class Headerless {
  private final String label;
  private final Sample sample;
  private final boolean dated;
  private final Table table;
  private final PriceColumns prices;

  /** {@code dated} is whether the file's path gives the day of rows that have only a time. */
  Headerless(String label, Sample sample, boolean dated) {
    this.dated = dated;
    this.label = label;
    this.sample = sample;
    table = sample.table();
    prices = sample.prices();
  }

  /** The leading columns, as {@code --columns} would give them. */
  String columns() {
    int at = !sample.isStamp(0) && !prices.isNumeric(0) && sample.isStamp(1) ? 1 : 0;
    if (!sample.isStamp(at)) {
      requireClockTimes();
      return "time," + values(1);
    }
    boolean split =
        sample.most(at + 1, "(?i)(0D)?\\d\\d?:\\d\\d.*")
            || (sample.most(at, "\\d{8}")
                && sample.most(at + 1, "[0-2]\\d[0-5]\\d([0-5]\\d)?")
                && !prices.areAlike(at + 1, at + 2));
    return (at == 1 ? "symbol," : "")
        + (split ? "date,time," : "time,")
        + values(at + (split ? 2 : 1));
  }

  /** A leading number may be an identifier, or a count in any unit, unless it spells times. */
  private void requireClockTimes() {
    List<String> first = table.values(0);
    if (!dated || Clocks.of(first) == null) {
      throw unknown("no time with a date leads its rows");
    }
    if (!Clocks.areSpelt(first)) {
      throw unknown(
          Cells.quote(first.get(0))
              + " could be a clock time, or seconds or milliseconds since midnight");
    }
  }

  private String values(int first) {
    int count = 0;
    while (prices.isNumeric(first + count)) {
      count++;
    }
    if (count == 0 || !prices.movesLikePrice(first)) {
      throw unknown("the column after the time does not hold prices");
    }
    int alike = 1;
    while (alike < count && prices.areAlike(first, first + alike)) {
      alike++;
    }
    // Round lots may lie near the price, but are whole where it is not.
    boolean sized =
        alike == 3 || (alike == 4 && prices.isWhole(first + 3) && !prices.isWhole(first));
    if (sized && count == 4 && prices.isBelow(first + 1, first + 2)) {
      return "price,bid,ask,size";
    }
    if (alike >= 4) {
      return count > 4 ? "open,high,low,close,size" : "open,high,low,close";
    }
    if (alike == 2 && prices.areQuotes(first, first + 1)) {
      if (prices.isBelow(first, first + 1) || prices.isBelow(first + 1, first)) {
        return prices.isBelow(first, first + 1) ? "bid,ask" : "ask,bid";
      }
    } else if (count <= 2 || (count == 3 && alike == 1 && !prices.areAlike(first, first + 2))) {
      return count == 1 ? "price" : "price,size";
    }
    throw unknown("its " + count + " columns of numbers fit no known layout");
  }

  private InputException unknown(String why) {
    String row = table.rows().isEmpty() ? "" : String.join(",", table.rows().get(0));
    return new InputException(
        "%s has no header, and %s: name the columns of %s, as in --columns time,price,_,size"
            .formatted(label, why, Cells.quote(row)));
  }
}
