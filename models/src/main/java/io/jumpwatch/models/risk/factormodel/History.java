package io.jumpwatch.models.risk.factormodel;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/**
 * Daily closes on the market's dates, oldest first. Treat its arrays as read-only.
 *
 * @param market positive, one for each date
 * @param closes by symbol, then date: positive, or NaN where the symbol has none
 */
public record History(
    List<LocalDate> dates, double[] market, List<String> symbols, double[][] closes) {
  /** Each symbol's close on one date. */
  public double[] closesOn(int day) {
    return Arrays.stream(closes).mapToDouble(own -> own[day]).toArray();
  }

  /** The latest day up to this one on which a symbol has a close; -1 if there is none. */
  public int lastPriced(int symbol, int day) {
    int last = day;
    while (last >= 0 && Double.isNaN(closes[symbol][last])) {
      last--;
    }
    return last;
  }

  /** 365 for a market that trades at weekends, else 252. */
  double daysPerYear() {
    long weekends = dates.stream().filter(date -> date.getDayOfWeek().getValue() > 5).count();
    return weekends * 4 > dates.size() ? 365 : 252;
  }
}
