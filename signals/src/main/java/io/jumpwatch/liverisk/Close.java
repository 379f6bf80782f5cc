package io.jumpwatch.liverisk;

import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.schemas.event.Event;
import java.time.LocalDate;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * The price at the end of one symbol's bar.
 *
 * @param date the trading day whose close it stands for, until a later bar does
 */
public record Close(String symbol, long endSecond, LocalDate date, double price) {
  /**
   * Reads a {@code bar} event.
   *
   * @throws IllegalArgumentException if it lacks a symbol or a positive price
   */
  public static Close of(Event bar, Function<String, DetectorSettings> settings) {
    String symbol = bar.symbol();
    Double price = bar.number("price");
    long end = bar.time().getEpochSecond();
    if (symbol == null
        || price == null
        || price <= 0
        || Math.abs(end) > Long.MAX_VALUE / 1_000_000_000) {
      throw new IllegalArgumentException("a bar needs a symbol, a time and a positive price");
    }
    boolean daily = "1d".equals(bar.text("interval"));
    // A daily file stamps each close with the midnight that starts its date.
    boolean dated = daily && end % 86_400 == 0;
    long day =
        dated
            ? end / 86_400
            : settings.apply(symbol).calendar().dayClosingAtOrAfter(TimeUnit.SECONDS.toNanos(end));
    return new Close(symbol, end, LocalDate.ofEpochDay(day), price);
  }
}
