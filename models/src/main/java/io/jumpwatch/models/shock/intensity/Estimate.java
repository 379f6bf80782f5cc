package io.jumpwatch.models.shock.intensity;

import static io.jumpwatch.models.inference.StandardNormal.QUANTILE_975;

import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.special.Erf;

/**
 * One named parameter. Its inference takes the chosen shock times as given.
 *
 * @param standardError empty for an estimate on the edge of its range
 * @param pValue two-sided, against 0; given for drifts and size coefficients
 * @param interval at 95%; given wherever there is a standard error
 */
public record Estimate(
    String name,
    double value,
    OptionalDouble standardError,
    OptionalDouble pValue,
    Optional<Interval> interval) {

  /** A confidence interval. */
  public record Interval(double lower, double upper) {}

  /** A coefficient that may have either sign, tested against 0. */
  static Estimate coefficient(String name, double value, double error) {
    double pValue = Erf.erfc(Math.abs(value / error) / Math.sqrt(2));
    return new Estimate(
        name, value, OptionalDouble.of(error), OptionalDouble.of(pValue), around(value, error));
  }

  /** A deviation or loading, for which the normal test against 0 does not hold. */
  static Estimate untested(String name, double value, double error) {
    boolean inside = value != 0 && Double.isFinite(error);
    return new Estimate(
        name,
        value,
        inside ? OptionalDouble.of(error) : OptionalDouble.empty(),
        OptionalDouble.empty(),
        inside ? around(value, error) : Optional.empty());
  }

  /** A positive parameter, with an interval that is symmetric in its log. */
  static Estimate positive(String name, double value, double error) {
    double factor = StrictMath.exp(QUANTILE_975 * error / value);
    Interval interval = new Interval(value / factor, value * factor);
    return new Estimate(
        name, value, OptionalDouble.of(error), OptionalDouble.empty(), Optional.of(interval));
  }

  private static Optional<Interval> around(double value, double error) {
    return Optional.of(new Interval(value - QUANTILE_975 * error, value + QUANTILE_975 * error));
  }
}
