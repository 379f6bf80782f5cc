package io.jumpwatch.models.returns.garch;

import static io.jumpwatch.models.returns.garch.Layout.ALPHA;
import static io.jumpwatch.models.returns.garch.Layout.MU;
import static io.jumpwatch.models.returns.garch.Layout.OMEGA;

import java.util.Arrays;
import org.hipparchus.special.Gamma;

/**
 * The log-likelihood of one series under one layout, and its exact gradient. Not thread-safe.
 *
 * <p>As in R's fGarch, every return counts, and the variances that lack a full history are omega
 * plus the persistence times the mean squared residual.
 */
final class Likelihood {
  private static final int BLOCK = 12;

  private final Layout layout;
  private final double[] returns;
  private final double[] residuals;
  private final double[] squares;
  private final double[] negativeResiduals;
  private final double[] falls;
  private final double[] variances;
  private final double[] sensitivities;
  private final double[] scratch;
  private double meanSquare;

  Likelihood(Layout layout, double[] returns) {
    this.layout = layout;
    this.returns = returns;
    residuals = new double[returns.length];
    scratch = new double[returns.length];
    negativeResiduals = new double[returns.length];
    falls = new double[returns.length];
    squares = new double[returns.length];
    variances = new double[returns.length];
    sensitivities = new double[returns.length + layout.garch()];
  }

  double value(double[] point) {
    filter(point);
    int n = returns.length;
    double sum = sumOfLogs(variances);
    if (layout.student()) {
      double nu = 1 / point[layout.tail()];
      double constant =
          Gamma.logGamma((nu + 1) / 2) - Gamma.logGamma(nu / 2) - Math.log(Math.PI * (nu - 2)) / 2;
      return n * constant - (sum + (nu + 1) * studentKernel(nu)) / 2;
    }
    for (int t = 0; t < n; t++) {
      sum += squares[t] / variances[t];
    }
    return -(n * Math.log(2 * Math.PI) + sum) / 2;
  }

  /**
   * One backward pass finds how much each variance matters, to its own period and through all later
   * ones. Each parameter then costs only a sum of products.
   */
  double[] gradient(double[] point) {
    filter(point);
    int n = returns.length;
    double nu = layout.student() ? 1 / point[layout.tail()] : Double.NaN;
    double byMu = 0;
    double residualSum = 0;
    double weightedSquares = 0;
    for (int t = 0; t < n; t++) {
      double precision = 1 / variances[t];
      double weight =
          layout.student() ? (nu + 1) / ((nu - 2) * variances[t] + squares[t]) : precision;
      sensitivities[t] = (weight * squares[t] - 1) * precision / 2;
      byMu += weight * residuals[t];
      residualSum += residuals[t];
      weightedSquares += weight * squares[t];
    }
    double[] gradient = new double[point.length];
    gradient[MU] = byMu;
    gradient[OMEGA] = passBack(point);
    double byMeanSquare = Arrays.stream(sensitivities, 0, layout.lags()).sum();
    for (int i = 0; i < layout.arch(); i++) {
      gradient[ALPHA + i] = lagged(squares, i + 1);
      gradient[MU] -= 2 * point[ALPHA + i] * lagged(residuals, i + 1);
      if (layout.asymmetric()) {
        gradient[layout.fall() + i] = lagged(falls, i + 1);
        gradient[ALPHA + i] -= gradient[layout.fall() + i];
        gradient[MU] -= 2 * layout.gamma(point, i) * lagged(negativeResiduals, i + 1);
      }
    }
    for (int j = 0; j < layout.garch(); j++) {
      gradient[layout.beta() + j] = lagged(variances, j + 1);
    }
    for (int i = ALPHA; i < layout.tail(); i++) {
      gradient[i] += layout.share(i) * byMeanSquare * meanSquare;
    }
    gradient[MU] -= 2 * byMeanSquare * layout.persistence(point) * residualSum / n;
    if (layout.student()) {
      double digammas = Gamma.digamma((nu + 1) / 2) - Gamma.digamma(nu / 2);
      double byNu = (n * digammas + (weightedSquares - n) / (nu - 2) - studentKernel(nu)) / 2;
      gradient[layout.tail()] = -nu * nu * byNu;
    }
    return gradient;
  }

  /** Each period's conditional variance. */
  double[] variances(double[] point) {
    filter(point);
    return variances.clone();
  }

  /** Adds to each sensitivity those of the later variances that it feeds, and returns their sum. */
  private double passBack(double[] point) {
    int lags = layout.lags();
    int beta = layout.beta();
    double first = layout.garch() > 0 ? point[beta] : 0;
    double sum = 0;
    // The nearest lag stays in a register, as each step waits for it.
    double later = 0;
    for (int t = returns.length - 1; t >= 0; t--) {
      double own = sensitivities[t];
      for (int j = Math.max(1, lags - t - 1); j < layout.garch(); j++) {
        own += point[beta + j] * sensitivities[t + 1 + j];
      }
      later = t + 1 < lags ? own : own + first * later;
      sensitivities[t] = later;
      sum += later;
    }
    return sum;
  }

  private double studentKernel(double nu) {
    for (int t = 0; t < squares.length; t++) {
      scratch[t] = 1 + squares[t] / ((nu - 2) * variances[t]);
    }
    return sumOfLogs(scratch);
  }

  /** One logarithm serves a block, whose product stays in range for standardised returns. */
  private static double sumOfLogs(double[] values) {
    double sum = 0;
    for (int from = 0; from < values.length; from += BLOCK) {
      double product = 1;
      for (int t = from; t < Math.min(from + BLOCK, values.length); t++) {
        product *= values[t];
      }
      sum += Math.log(product);
    }
    return sum;
  }

  /** The sum of each period's sensitivity times the value this many periods before. */
  private double lagged(double[] values, int lag) {
    double sum = 0;
    for (int t = layout.lags(); t < values.length; t++) {
      sum += sensitivities[t] * values[t - lag];
    }
    return sum;
  }

  private void filter(double[] point) {
    double sum = 0;
    for (int t = 0; t < returns.length; t++) {
      residuals[t] = returns[t] - point[MU];
      squares[t] = residuals[t] * residuals[t];
      sum += squares[t];
    }
    meanSquare = sum / returns.length;
    Arrays.fill(variances, 0, layout.lags(), point[OMEGA] + layout.persistence(point) * meanSquare);
    if (layout.asymmetric()) {
      for (int t = 0; t < returns.length; t++) {
        negativeResiduals[t] = Math.min(0, residuals[t]);
        falls[t] = negativeResiduals[t] * negativeResiduals[t];
      }
    } else if (layout.arch() == 1 && layout.garch() == 1) {
      filterFirstOrder(point[OMEGA], point[ALPHA], point[layout.beta()]);
      return;
    }
    for (int t = layout.lags(); t < returns.length; t++) {
      variances[t] = layout.variance(point, squares, falls, variances, t);
    }
  }

  /**
   * The usual order without loops over lags, where most of a fit's time went ({@code bench garch}).
   */
  private void filterFirstOrder(double omega, double alpha, double beta) {
    double variance = variances[0];
    for (int t = 1; t < variances.length; t++) {
      variance = omega + alpha * squares[t - 1] + beta * variance;
      variances[t] = variance;
    }
  }
}
