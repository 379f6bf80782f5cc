package io.jumpwatch.models.shock.intensity;

import io.jumpwatch.kernels.stress.ShockProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;

/**
 * Maximum likelihood for every parameter, given the shock times.
 *
 * <p>The bivariate normal density is the bond's density times the stock's given the bond. Shocks
 * enter only the second, which is a regression on the bond's return and the stress, with one
 * variance for quiet periods and one for each direction. So no general optimiser is needed.
 */
final class ConditionalFit {
  private static final int DRIFT = 0;
  private static final int BOND = 1;
  private static final int QUIET = 0;

  private final List<Double> weights;
  private final List<ShockTimes> sides;
  private final List<Weibull> intensities = new ArrayList<>();
  private final int count;
  private final double bondMean;
  private final double bondVariance;
  private final GroupedRegression regression;

  /** Side 0 is up and side 1 down; each has a log stress for each of the weights. */
  ConditionalFit(Returns returns, List<Double> weights, List<ShockTimes> sides)
      throws UnfittableException {
    this.weights = weights;
    this.sides = sides;
    count = returns.stock.length;
    bondMean = StatUtils.mean(returns.bond);
    bondVariance = StatUtils.populationVariance(returns.bond);
    double[][] rows = new double[count][2 + sides.size() * (1 + weights.size())];
    int[] groups = new int[count];
    for (int s = 0; s < count; s++) {
      rows[s][DRIFT] = 1;
      rows[s][BOND] = returns.bond[s] - bondMean;
    }
    int quiet = count;
    for (int side = 0; side < sides.size(); side++) {
      ShockTimes shocks = sides.get(side);
      intensities.add(Weibull.fit(shocks.drivingLogStress()));
      quiet -= shocks.periods.length;
      for (int s : shocks.periods) {
        groups[s] = 1 + side;
        rows[s][column(side, 0)] = 1;
        for (int k = 0; k < weights.size(); k++) {
          rows[s][column(side, 1 + k)] = shocks.logStress[k][s];
        }
      }
    }
    if (quiet < ShockTimes.MIN_SHOCKS) {
      throw new UnfittableException("only " + quiet + " periods are free of shocks");
    }
    regression = new GroupedRegression(rows, returns.stock, groups, 1 + sides.size());
  }

  private int column(int side, int theta) {
    return 2 + side * (1 + weights.size()) + theta;
  }

  double logLikelihood() {
    return GroupedRegression.normalLogLikelihood(count, bondVariance) + regression.logLikelihood();
  }

  boolean converged() {
    return regression.converged();
  }

  Diffusion diffusion() {
    return diffusion(bondVariance, regression.coefficient(BOND), regression.variance(QUIET));
  }

  private Diffusion diffusion(double ofBond, double slope, double residualVariance) {
    double bond = Math.sqrt(ofBond);
    double stock = Math.sqrt(residualVariance + slope * slope * ofBond);
    return Diffusion.of(bondMean, regression.coefficient(DRIFT), bond, stock, slope * bond / stock);
  }

  ShockProcess process(int side) {
    List<ShockProcess.Measure> measures = new ArrayList<>();
    for (int k = 0; k < weights.size(); k++) {
      measures.add(
          new ShockProcess.Measure(weights.get(k), regression.coefficient(column(side, 1 + k))));
    }
    return new ShockProcess(
        sides.get(side).direction,
        measures,
        sides.get(side).driver,
        intensities.get(side).scale(),
        intensities.get(side).shape(),
        regression.coefficient(column(side, 0)),
        eta(side));
  }

  private double eta(int side) {
    return Math.sqrt(regression.variance(1 + side) - regression.variance(QUIET));
  }

  List<Estimate> estimates() {
    double bondError = Math.sqrt(bondVariance / count);
    double driftError =
        Math.hypot(regression.coefficientError(DRIFT), regression.coefficient(BOND) * bondError);
    List<Estimate> all = new ArrayList<>();
    all.add(Estimate.coefficient("mu1", bondMean, bondError));
    all.add(Estimate.coefficient("mu2", regression.coefficient(DRIFT), driftError));
    all.add(loading("gamma1", Diffusion::gamma1));
    all.add(loading("gamma2", Diffusion::gamma2));
    all.add(loading("delta1", Diffusion::delta1));
    all.add(loading("delta2", Diffusion::delta2));
    for (int side = 0; side < sides.size(); side++) {
      String name = sides.get(side).name();
      for (int theta = 0; theta <= weights.size(); theta++) {
        int at = column(side, theta);
        all.add(
            Estimate.coefficient(
                name + "Theta" + theta,
                regression.coefficient(at),
                regression.coefficientError(at)));
      }
      double squareError =
          Math.hypot(regression.varianceError(1 + side), regression.varianceError(QUIET));
      all.add(Estimate.untested(name + "Eta", eta(side), squareError / (2 * eta(side))));
      Weibull weibull = intensities.get(side);
      all.add(Estimate.positive(name + "Phi", weibull.scale(), weibull.scaleError()));
      all.add(Estimate.positive(name + "Beta", weibull.shape(), weibull.shapeError()));
    }
    return all;
  }

  /** The delta method, over the three uncorrelated estimates that make up the covariance. */
  private Estimate loading(String name, ToDoubleFunction<Diffusion> part) {
    double[] at = {bondVariance, regression.coefficient(BOND), regression.variance(QUIET)};
    double[] errors = {
      bondVariance * Math.sqrt(2.0 / count),
      regression.coefficientError(BOND),
      regression.varianceError(QUIET)
    };
    double value = part.applyAsDouble(diffusion());
    double step = 1e-6;
    double error = 0;
    for (int i = 0; i < at.length; i++) {
      double[] moved = at.clone();
      moved[i] += Math.copySign(step * errors[i], at[i]);
      double change = part.applyAsDouble(diffusion(moved[0], moved[1], moved[2])) - value;
      error = Math.hypot(error, change / step);
    }
    return Estimate.untested(name, value, error);
  }
}
