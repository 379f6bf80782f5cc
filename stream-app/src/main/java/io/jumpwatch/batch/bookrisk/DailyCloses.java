package io.jumpwatch.batch.bookrisk;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.series.Series;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One column's last price on each of its dates. Immutable. */
final class DailyCloses {
  private static final double LEAST_PRICE = 1e-12;
  private static final double MOST_PRICE = 1e12;

  private final String source;
  private final int[] days;
  private final double[] prices;

  /** Where unusable prices stand. One is a fault only on a date that is used. */
  private final Map<Integer, String> faults = new HashMap<>();

  DailyCloses(Series series) {
    if (!series.isDated()) {
      throw new InputException(
          series.label() + " has no dates: prices are aligned by date, so " + series.dateFix());
    }
    source = series.label() + ", column " + series.name();
    TreeMap<Integer, Integer> rows = new TreeMap<>();
    for (int row = 0; row < series.size(); row++) {
      rows.put((int) series.date(row).toEpochDay(), row);
    }
    days = rows.keySet().stream().mapToInt(day -> day).toArray();
    prices = rows.values().stream().mapToDouble(series::value).toArray();
    rows.forEach(
        (day, row) -> {
          if (series.value(row) < LEAST_PRICE || series.value(row) > MOST_PRICE) {
            faults.put(day, series.where(row) + ", column " + series.name());
          }
        });
  }

  /** The file and column, for a person. */
  String source() {
    return source;
  }

  /** Oldest first. */
  Stream<LocalDate> dates() {
    return Arrays.stream(days).mapToObj(LocalDate::ofEpochDay);
  }

  /** The close of a date, or NaN. */
  double on(LocalDate date) {
    int place = Arrays.binarySearch(days, (int) date.toEpochDay());
    if (place >= 0 && faults.containsKey(days[place])) {
      throw new InputException(
          faults.get(days[place])
              + ": a price must be positive, from 1e-12 to 1e12; leave a missing one empty");
    }
    return place < 0 ? Double.NaN : prices[place];
  }

  /** The last date with a close, up to this one. */
  LocalDate latest(LocalDate date) {
    int place = Arrays.binarySearch(days, (int) date.toEpochDay());
    if (place == -1) {
      throw new InputException(
          source + " has no price up to " + date + ": give earlier prices or a later date");
    }
    return LocalDate.ofEpochDay(days[place < 0 ? -place - 2 : place]);
  }
}
