package io.jumpwatch.models.risk.factormodel;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * The part of an asset's log return that is not {@code slope} times the market's. The market's
 * variance says little of its size, so a hedged book needs its own activity.
 */
public record Residual(double slope, Activity activity) {
  public Residual {
    if (!Double.isFinite(slope)) {
      throw new IllegalArgumentException("a slope must be finite");
    }
  }

  /** At the start of these returns, by least squares through the origin. */
  static Residual before(double[] market, double[] asset, boolean scaled) {
    double slope = MathArrays.linearCombination(market, asset) / StatUtils.sumSq(market);
    double[] residuals = new double[asset.length];
    Arrays.setAll(residuals, t -> asset[t] - slope * market[t]);
    return new Residual(slope, scaled ? Activity.before(residuals) : Activity.NONE);
  }

  /** After one more day's log returns. */
  Residual after(double market, double asset) {
    return new Residual(slope, activity.after(asset - slope * market));
  }

  /** An asset's log return with its residual multiplied. */
  double stretch(double market, double asset, double factor) {
    return slope * market + factor * (asset - slope * market);
  }
}
