package io.jumpwatch.models.reversion;

import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * The least-squares line of each level on the one before.
 *
 * @param steps pairs of neighbouring levels
 * @param spread the earlier levels' sum of squares about their mean
 */
record LagRegression(
    int steps,
    double meanBefore,
    double meanAfter,
    double slope,
    double spread,
    double residualSquares) {
  static LagRegression of(double[] levels) {
    // Regressing the changes keeps the residuals' digits when the slope is near one.
    SimpleRegression line = new SimpleRegression();
    for (int i = 1; i < levels.length; i++) {
      line.addData(levels[i - 1], levels[i] - levels[i - 1]);
    }
    Checks.requireNoise(line.getSumSquaredErrors(), line.getXSumSquares());
    int n = levels.length - 1;
    return new LagRegression(
        n,
        StatUtils.mean(levels, 0, n),
        StatUtils.mean(levels, 1, n),
        1 + line.getSlope(),
        line.getXSumSquares(),
        line.getSumSquaredErrors());
  }

  /** Refuses a slope that no continuous process gives. */
  void requireMemory(String series) {
    if (slope <= 0) {
      throw new IllegalArgumentException(
          series
              + " has no positive correlation from one period to the next, so alpha is unbounded: give levels, not returns, or fit ar");
    }
  }

  double[] residuals(double[] levels) {
    return IntStream.range(0, steps)
        .mapToDouble(i -> levels[i + 1] - meanAfter - slope * (levels[i] - meanBefore))
        .toArray();
  }
}
