package io.jumpwatch.kernels.stress;

import io.jumpwatch.kernels.sampling.Powers;
import java.util.List;

/**
 * Shocks in one direction: a Weibull intensity driven by one stress measure, and a mean size that
 * is linear in the logs of all of them. Immutable.
 *
 * @param driver which of the measures drives the intensity
 * @param scale the Weibull phi
 * @param shape the Weibull beta
 * @param sizeIntercept theta 0, as a log return
 * @param sizeDeviation eta
 */
public record ShockProcess(
    Shock direction,
    List<Measure> measures,
    int driver,
    double scale,
    double shape,
    double sizeIntercept,
    double sizeDeviation) {

  /** One stress measure, by its weight on the yield factor, and theta for its log. */
  public record Measure(double yieldWeight, double sizeSlope) {
    public Measure {
      if (!(yieldWeight >= 0 && yieldWeight <= 1 && Double.isFinite(sizeSlope))) {
        throw new IllegalArgumentException(
            "a weight is from 0 to 1 and a slope finite, not " + yieldWeight + " and " + sizeSlope);
      }
    }
  }

  public ShockProcess {
    measures = List.copyOf(measures);
    if (driver < 0 || driver >= measures.size()) {
      throw new IllegalArgumentException("there is no stress measure " + driver);
    }
    if (!(scale > 0 && shape > 0 && Double.isFinite(scale + shape + sizeIntercept))) {
      throw new IllegalArgumentException(
          "Weibull scale and shape must be positive, not " + scale + " and " + shape);
    }
  }

  /** The stress that drives the intensity; 1 is none. */
  public double stress(double yieldRatio, double meanRatio, double vix) {
    return StrictMath.exp(
        direction.logStress(measures.get(driver).yieldWeight(), yieldRatio, meanRatio, vix));
  }

  /** The Weibull hazard at this stress. It is a gauge, and no calibrated rate. */
  public double intensity(double stress) {
    return shape / scale * Powers.of(stress / scale, shape - 1);
  }

  /** The paper's chance of a shock in one period: 1 - exp(-intensity). */
  public static double weibullProbability(double intensity) {
    return -StrictMath.expm1(-intensity);
  }

  /** The mean log return of a shock. */
  public double expectedSize(double yieldRatio, double meanRatio, double vix) {
    double size = sizeIntercept;
    for (int k = 0; k < measures.size(); k++) {
      Measure measure = measures.get(k);
      size +=
          measure.sizeSlope()
              * direction.logStress(measure.yieldWeight(), yieldRatio, meanRatio, vix);
    }
    return size;
  }
}
