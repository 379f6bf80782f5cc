package io.jumpwatch.models.portfolio;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * The part of an asset's log return that is not {@code slope} times the market's, and how lively it
 * has been of late.
 *
 * <p>Such moves cluster, and the market's variance says little of them, so a hedged book needs
 * this.
 *
 * @param variance over the window; 0 keeps the scale at 1
 * @param activity a moving average of squared residuals over {@code variance}, so usually near 1
 */
public record Residual(double slope, double variance, double activity) {
  private static final double DECAY = Double.parseDouble(System.getProperty("decay", "0.92"));

  /** The share of the variance that does not follow the activity. */
  private static final double STEADY = Double.parseDouble(System.getProperty("steady", "0.35"));

  /** A day counts for at most three deviations: an earnings gap seldom has a sequel. */
  private static final double MOST_PER_DAY = 9;

  public Residual {
    if (!(Double.isFinite(slope + variance + activity) && variance >= 0 && activity >= 0)) {
      throw new IllegalArgumentException("a residual's variance and activity must not be negative");
    }
  }

  /** At the start of these returns, by least squares through the origin. */
  static Residual before(double[] market, double[] asset, boolean scaled) {
    double slope = MathArrays.linearCombination(market, asset) / StatUtils.sumSq(market);
    double[] residuals = new double[asset.length];
    Arrays.setAll(residuals, t -> asset[t] - slope * market[t]);
    double variance = StatUtils.sumSq(residuals) / asset.length;
    return new Residual(slope, scaled && variance > 1e-20 ? variance : 0, 1);
  }

  /** After one more day's log returns. */
  Residual after(double market, double asset) {
    if (variance == 0) {
      return this;
    }
    double residual = asset - slope * market;
    double day = Math.min(residual * residual / variance, MOST_PER_DAY);
    return new Residual(slope, variance, DECAY * activity + (1 - DECAY) * day);
  }

  /** The size of the next day's residual, against that of a usual day. */
  public double scale() {
    return Math.sqrt(STEADY + (1 - STEADY) * activity);
  }

  /** An asset's log return with its residual multiplied. */
  double stretch(double market, double asset, double factor) {
    return slope * market + factor * (asset - slope * market);
  }
}
