package io.jumpwatch.stress;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.series.Series;
import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.schemas.factor.FactorFault;
import io.jumpwatch.shocks.FactorRules;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One factor's values, each dated when it became known. Immutable. */
final class FactorSeries {
  private static final double MAX_USUAL_YIELD = 50;

  /** A long weekend. */
  private static final int MAX_USUAL_INDEX_STEP_DAYS = 4;

  final Factor factor;

  private final Series series;
  private final int[] rows;
  private final int lagMonths;

  /** {@code zeroIsMissing} is the convention of Shiller's table. */
  FactorSeries(Factor factor, Series series, boolean zeroIsMissing, int lagMonths) {
    this.factor = factor;
    this.series = series;
    this.lagMonths = lagMonths;
    rows =
        IntStream.range(0, series.size())
            .filter(i -> !zeroIsMissing || series.value(i) != 0)
            .toArray();
    if (rows.length == 0) {
      throw refusal("holds only zeros, which stand for missing values: choose another file");
    }
    checkDates();
    if (factor == Factor.BOND_YIELD) {
      checkYieldUnit();
    }
  }

  int size() {
    return rows.length;
  }

  /** The day on which the value became known. */
  LocalDate known(int index) {
    return series.date(rows[index]).plusMonths(lagMonths);
  }

  /** Checked only now, so that a fault outside the dates in use stops nothing. */
  double value(int index) {
    double value = series.value(rows[index]);
    try {
      FactorRules.check(factor, value);
    } catch (FactorFault e) {
      throw new InputException(series.where(rows[index]) + ": " + e.getMessage(), e);
    }
    return value;
  }

  /** The flag, the file and the dates on which its values became known. */
  String span() {
    return "%s %s runs from %s to %s"
        .formatted(FactorFile.flag(factor), series.label(), known(0), known(size() - 1));
  }

  /** What was read, for a person. */
  String describe() {
    int missing = series.missing() + series.size() - size();
    return "%s (column %s, %,d values%s%s)"
        .formatted(
            span(),
            series.name(),
            size(),
            missing == 0 ? "" : ", %,d missing".formatted(missing),
            lagMonths == 0 ? "" : ", dates moved " + lagMonths + " month(s) on");
  }

  private void checkDates() {
    double[] steps = new double[rows.length - 1];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = ChronoUnit.DAYS.between(series.date(rows[i]), series.date(rows[i + 1]));
      if (steps[i] <= 0) {
        throw new InputException(
            "%s: a second value for %s: give one close for each day"
                .formatted(series.where(rows[i + 1]), series.date(rows[i + 1])));
      }
    }
    double usual = steps.length == 0 ? 0 : median(Arrays.stream(steps));
    // A month's mean is dated its first day, so to carry it forward would also look ahead.
    if (usual > (factor == Factor.INDEX ? MAX_USUAL_INDEX_STEP_DAYS : factor.maxAgeDays())) {
      throw refusal(
          "has a value every %.0f days: give %s values"
              .formatted(usual, factor == Factor.EARNINGS ? "monthly or quarterly" : "daily"));
    }
  }

  /** Yields have been near zero for years on end, so no one value can show its unit. */
  private void checkYieldUnit() {
    double usual = median(values());
    double peak = values().map(Math::abs).max().orElseThrow();
    if (peak < FactorRules.SMALL_YIELD) {
      throw refusal(
          ("never passes %s, so it looks like a fraction: give the yield in percent, as 4.2 and"
                  + " not 0.042; if it truly was so low, include years when it was higher")
              .formatted(peak));
    }
    if (usual > MAX_USUAL_YIELD) {
      throw refusal("is usually " + usual + ": give the yield in percent, as 4.2 and not 420");
    }
  }

  private DoubleStream values() {
    return Arrays.stream(rows).mapToDouble(series::value);
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  private InputException refusal(String cause) {
    return new InputException(
        "%s %s: column %s %s"
            .formatted(FactorFile.flag(factor), series.label(), series.name(), cause));
  }
}
