package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.TextOptions.DateOrder;
import io.jumpwatch.feed.unpacking.FileNames;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Names the columns of a file with no header, where its values fit one known layout. */
final class Headerless {
  private static final double LEAN_EQUITY_SCALE = 10_000;

  /**
   * A layout: its names as {@code --columns} would give them, and what its vendor fixes.
   *
   * @param divisor what the written prices are divided by
   * @param startOf the length of bars that are stamped at their start, or zero
   */
  record Known(
      String vendor, List<String> names, @Nullable ZoneId zone, double divisor, Duration startOf) {
    static Known named(String vendor, List<String> names) {
      return new Known(vendor, names, null, 1, Duration.ZERO);
    }
  }

  private final String label;
  private final String fileName;
  private final Table table;
  private final PriceColumns prices;

  Headerless(String label, String fileName, Table table, PriceColumns prices) {
    this.label = label;
    this.fileName = fileName.toLowerCase(Locale.ROOT);
    this.table = table;
    this.prices = prices;
  }

  Known recognise() {
    if (isStamp(5) && isFlag(6)) {
      return known("Binance aggTrades", "_,price,size,_,_,time", null);
    }
    if (isStamp(4) && isFlag(5)) {
      return known("Binance trades", "_,price,size,_,time", null);
    }
    if (table.width() == 12 && isStamp(0) && isStamp(6)) {
      return known("Binance klines", "open_time,open,high,low,close,size,close_time", null);
    }
    if (FileNames.day(fileName) != null
        && fileName.matches(".*(trade|quote).*")
        && most(0, cell -> cell.matches("\\d{1,8}(\\.\\d+)?"))
        && !most(0, cell -> cell.matches("(19|20)\\d\\d[01]\\d[0-3]\\d"))) {
      return lean();
    }
    int at = !isStamp(0) && !prices.isNumeric(0) && isStamp(1) ? 1 : 0;
    if (!isStamp(at)) {
      throw unknown("no time with a date leads its rows");
    }
    boolean split =
        most(at + 1, cell -> cell.matches("(?i)\\d\\d?:\\d\\d.*"))
            || (most(at, cell -> cell.matches("\\d{8}"))
                && most(at + 1, cell -> cell.matches("[0-2]\\d[0-5]\\d([0-5]\\d)?"))
                && !prices.areAlike(at + 1, at + 2));
    String names = (at == 1 ? "symbol," : "") + (split ? "date,time," : "time,");
    names += values(at + (split ? 2 : 1));
    boolean histData =
        fileName.matches("dat_(ascii|mt|nt|xlsx|ms)_.*|histdata.*")
            || (names.equals("time,bid,ask") && most(0, cell -> cell.matches("\\d{8} \\d{9}")));
    return histData ? known("HistData", names, ZoneOffset.ofHours(-5)) : known("", names, null);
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
    if (alike == 3 && count == 4 && prices.isBelow(first + 1, first + 2)) {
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

  /** Equities are in whole ten-thousandths and New York time; the rest as they are, in UTC. */
  private Known lean() {
    int width = table.width();
    boolean quotes = fileName.contains("quote");
    boolean bars = quotes ? width >= 9 : width == 6 && prices.areAlike(1, 3);
    String names;
    if (bars) {
      names = quotes ? "time,_,_,_,bid,_,_,_,_,ask" : "time,open,high,low,close,size";
      names = width == 9 ? "time,_,_,_,bid,_,_,_,ask" : names;
    } else {
      names = !quotes ? "time,price,size" : width == 3 ? "time,bid,ask" : "time,bid,_,ask";
    }
    boolean future = fileName.matches(".*_\\d{6,8}\\.csv");
    boolean equity = !future && width >= 6 && prices.isWhole(1) && prices.isWhole(bars ? 5 : 2);
    if (equity && !quotes && !bars) {
      names += ",_,lean_conditions,lean_suspect";
    }
    Duration length = Duration.ZERO;
    if (bars) {
      boolean minutes = !fileName.contains("second") && most(0, cell -> cell.matches("0|\\d+0000"));
      length = Duration.ofSeconds(minutes ? 60 : 1);
    }
    return new Known(
        "LEAN",
        padded(names),
        equity ? ZoneId.of("America/New_York") : ZoneOffset.UTC,
        equity ? LEAN_EQUITY_SCALE : 1,
        length);
  }

  private Known known(String vendor, String names, @Nullable ZoneId zone) {
    return new Known(vendor, padded(names), zone, 1, Duration.ZERO);
  }

  private List<String> padded(String names) {
    List<String> all = new ArrayList<>(List.of(names.split(",", -1)));
    while (all.size() < table.width()) {
      all.add("_");
    }
    return all;
  }

  private boolean isStamp(int column) {
    Stamps dayFirst = new Stamps(ZoneOffset.UTC, DateOrder.DMY);
    Stamps monthFirst = new Stamps(ZoneOffset.UTC, DateOrder.MDY);
    return most(column, cell -> dayFirst.parse(cell) || monthFirst.parse(cell));
  }

  private boolean isFlag(int column) {
    return most(column, cell -> cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false"));
  }

  private boolean most(int column, Predicate<String> test) {
    List<String> values = table.values(column);
    return values.stream().filter(test).count() > 0.9 * values.size();
  }

  private InputException unknown(String why) {
    String row = table.rows().isEmpty() ? "" : String.join(",", table.rows().get(0));
    return new InputException(
        "%s has no header, and %s: name the columns of %s, as in --columns time,price,_,size"
            .formatted(label, why, Cells.quote(row)));
  }
}
