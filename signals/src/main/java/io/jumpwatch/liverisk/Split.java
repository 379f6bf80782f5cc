package io.jumpwatch.liverisk;

import io.jumpwatch.kernels.calendar.TradingCalendar;
import io.jumpwatch.schemas.position.DeclaredSplit;
import java.time.LocalDate;
import java.util.concurrent.TimeUnit;

/**
 * A split that a book applies.
 *
 * @param second bars that end from here on are in new shares
 * @param date the first trading day in new shares
 * @param ratio new shares for each old one; 1 records that there was no split
 * @param sinceSecond a position stamped from here on is in new shares
 * @param fileQuantity in a store of version 2, the file's row in old shares; otherwise NaN
 */
public record Split(
    String symbol,
    long second,
    LocalDate date,
    double ratio,
    long sinceSecond,
    double fileQuantity) {
  /** No share splits twice in a week, so whatever is said within one is about the same split. */
  static final long SAME_SPLIT_SECONDS = TimeUnit.DAYS.toSeconds(7);

  Split(String symbol, long second, LocalDate date, double ratio, long sinceSecond) {
    this(symbol, second, date, ratio, sinceSecond, Double.NaN);
  }

  /** Midnight UTC stands for a plain date, whose session may open before it. */
  static Split of(DeclaredSplit declared, TradingCalendar calendar) {
    long nanos = declared.timeNanos();
    int day = calendar.dayClosingAtOrAfter(nanos + 1);
    boolean plainDate = nanos % TimeUnit.DAYS.toNanos(1) == 0;
    long since =
        Math.floorDiv(plainDate ? Math.min(nanos, calendar.openNanos(day)) : nanos, 1_000_000_000L);
    // A bar that ends at that very time holds older trades, unless it is a daily file's row.
    return new Split(
        declared.symbol(),
        plainDate ? since : since + 1,
        LocalDate.ofEpochDay(day),
        declared.ratio(),
        since);
  }

  boolean isNear(long otherSecond) {
    return Math.abs(otherSecond - second) <= SAME_SPLIT_SECONDS;
  }

  boolean precedes(Close close) {
    return second <= close.endSecond() && !date.isAfter(close.date());
  }
}
