package io.jumpwatch.batch.calibration;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.series.EqualRun;
import io.jumpwatch.feed.series.Series;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.portfolio.Ledger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * The values of one or two series that a model is to see: in range, on common dates, and scaled.
 * Immutable.
 */
public final class Sample {
  /** An annual volatility of 400% is far likelier to be 4% written in percent. */
  private static final double PERCENT_LIKE = 4;

  /**
   * A suspect move is also this many typical ones, so that a wild series is not named each week.
   */
  private static final double SUSPECT_IN_MEDIAN_MOVES = 15;

  /** A rate near zero may well treble in a day, so only a change of unit is suspect in a level. */
  private static final double UNIT_LIKE = 20;

  private static final int MAX_DOUBTS = 5;

  private final List<Series> series;
  private final List<int[]> rows = new ArrayList<>();
  private final double scale;

  /** What a column holds, for a model of returns. */
  public enum Input {
    PRICES,
    RETURNS,
    LOG_RETURNS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Log returns, and the size of their unit: 1, or 0.01 if they are in percent. */
  public record Returns(double[] values, double unit) {}

  public Sample(List<Series> series, TimeRange range, double scale) {
    this.series = List.copyOf(series);
    this.scale = scale;
    if (!(scale > 0 && Double.isFinite(scale))) {
      throw new InputException("--scale must be a positive number, not " + scale);
    }
    boolean dated = series.stream().allMatch(Series::isDated);
    if (!dated && !range.equals(TimeRange.ALL)) {
      Series undated = series.stream().filter(own -> !own.isDated()).findFirst().orElseThrow();
      throw new InputException("--from and --to need a series with dates: " + undated.dateFix());
    }
    Series other = series.get(series.size() - 1);
    if (!dated
        && series.size() > 1
        && (other.size() != series.get(0).size()
            || other.missing() + series.get(0).missing() > 0)) {
      throw new InputException(
          "two series without dates must be equally long, with no value missing");
    }
    for (int k = 0; k < series.size(); k++) {
      Series own = series.get(k);
      IntStream all = IntStream.range(0, own.size());
      if (dated) {
        Series peer = series.get(series.size() - 1 - k);
        Set<Long> shared =
            IntStream.range(0, peer.size()).mapToObj(peer::timeNanos).collect(Collectors.toSet());
        all =
            all.filter(i -> range.contains(own.timeNanos(i)) && shared.contains(own.timeNanos(i)));
      }
      rows.add(all.toArray());
    }
    if (rows.get(0).length == 0) {
      throw new InputException(
          other.label() + " has no value on the dates asked for: check --from and --to");
    }
  }

  /** What the dates show, if there are any. */
  public Optional<Frequency> frequency() {
    Series first = series.get(0);
    return first.isDated()
        ? Optional.of(Frequency.of(Arrays.stream(rows.get(0)).mapToObj(first::date).toList()))
        : Optional.empty();
  }

  /**
   * The first few moves that look like a split or a change of unit, in prices or else in levels.
   */
  public List<String> doubts(boolean prices) {
    List<String> doubts = new ArrayList<>();
    for (int k = 0; k < series.size(); k++) {
      Series own = series.get(k);
      int[] used = rows.get(k);
      double[] ratios =
          IntStream.range(1, used.length)
              .mapToDouble(i -> own.value(used[i]) / own.value(used[i - 1]))
              .toArray();
      double[] moves =
          Arrays.stream(ratios)
              .map(r -> Math.abs(Math.log(r)))
              .filter(m -> m > 0 && Double.isFinite(m))
              .toArray();
      double least =
          moves.length == 0 ? 0 : SUSPECT_IN_MEDIAN_MOVES * StatUtils.percentile(moves, 50);
      for (int i = 0; i < ratios.length && doubts.size() < MAX_DOUBTS; i++) {
        double move = Math.abs(Math.log(ratios[i]));
        if (move > least
            && Double.isFinite(move)
            && (prices ? Ledger.isSplitLike(ratios[i]) : move > Math.log(UNIT_LIKE))) {
          int row = used[i + 1];
          doubts.add(
              "%s: %s moves by %+.0f%%%s, like a split or a change of unit; check it, and use adjusted prices"
                  .formatted(
                      own.where(row),
                      own.name(),
                      100 * (ratios[i] - 1),
                      own.isDated() ? " on " + own.date(row) : ""));
        }
      }
    }
    return doubts;
  }

  /** Each series' longest run of equal values, if it is too long. Within a day, none is. */
  public List<String> equalRuns() {
    List<String> runs = new ArrayList<>();
    for (int k = 0; k < series.size(); k++) {
      Series own = series.get(k);
      int[] used = rows.get(k);
      boolean intraday =
          own.isDated()
              && 2 * Arrays.stream(used).mapToObj(own::date).distinct().count() <= used.length;
      if (!intraday) {
        EqualRun.longest(Arrays.stream(used).mapToDouble(own::value).toArray())
            .map(
                run ->
                    run.warning(
                        own.label() + ": " + own.name(),
                        i -> own.isDated() ? own.date(used[i]) : "value " + (used[i] + 1)))
            .ifPresent(runs::add);
      }
    }
    return runs;
  }

  /** Each series as it is, times the scale. */
  public List<double[]> levels() {
    return IntStream.range(0, series.size())
        .mapToObj(
            k ->
                Arrays.stream(rows.get(k))
                    .mapToDouble(i -> scale * series.get(k).value(i))
                    .toArray())
        .toList();
  }

  /** The first series as log returns. */
  public Returns logReturns(Input input, double periodsPerYear) {
    return logReturns(0, input, periodsPerYear);
  }

  /** One series, counted from 0, as log returns. */
  public Returns logReturns(int which, Input input, double periodsPerYear) {
    double[] values = levels().get(which);
    boolean percent =
        input != Input.PRICES
            && Math.sqrt(StatUtils.variance(values) * periodsPerYear) > PERCENT_LIKE;
    if (input == Input.LOG_RETURNS) {
      return new Returns(values, percent ? 0.01 : 1);
    }
    if (input == Input.RETURNS) {
      if (percent && scale == 1) {
        throw new InputException(
            "these returns imply a volatility above 400% a year: if they are in percent give --scale"
                + " 0.01, and check --periods-per-year");
      }
      requireAbove(
          which,
          values,
          -1,
          "a return of -100% or less has no logarithm; for percent, give --scale 0.01");
      return new Returns(Arrays.stream(values).map(Math::log1p).toArray(), 1);
    }
    requireAbove(
        which,
        values,
        0,
        Arrays.stream(values).allMatch(value -> value >= 0)
            ? "the price is 0, as on a suspended day, and has no logarithm: remove such rows or leave their cells empty"
            : "log returns need positive prices; for returns, give --input returns or log-returns");
    return new Returns(
        IntStream.range(1, values.length)
            .mapToDouble(i -> Math.log(values[i] / values[i - 1]))
            .toArray(),
        1);
  }

  private void requireAbove(int which, double[] values, double floor, String cause) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] <= floor) {
        throw new InputException(series.get(which).where(rows.get(which)[i]) + ": " + cause);
      }
    }
  }

  /** What was read, for a person. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    for (int k = 0; k < series.size(); k++) {
      Series own = series.get(k);
      int[] used = rows.get(k);
      String dates =
          own.isDated() ? ", " + own.date(used[0]) + " to " + own.date(used[used.length - 1]) : "";
      String missing =
          own.missing() > 0 ? "; the file has %,d missing".formatted(own.missing()) : "";
      lines.add(
          "%s, column %s: %,d values%s%s"
              .formatted(own.label(), own.name(), used.length, dates, missing));
      lines.addAll(own.notes());
    }
    return lines;
  }
}
