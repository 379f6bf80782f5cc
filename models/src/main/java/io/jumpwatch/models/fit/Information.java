package io.jumpwatch.models.fit;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Standard errors from the curvature of a log-likelihood at its maximum. */
public final class Information {
  private Information() {}

  /**
   * By central differences. All are NaN if the point is no strict maximum.
   *
   * @param steps for each parameter, small beside its standard error
   */
  public static double[] standardErrors(
      ToDoubleFunction<double[]> logLikelihood, double[] at, double[] steps) {
    int n = at.length;
    // In units of the steps, so that parameters of any size are conditioned alike.
    RealMatrix curvature = MatrixUtils.createRealMatrix(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
          int a = corner < 2 ? 1 : -1;
          int b = corner % 2 == 0 ? 1 : -1;
          double[] point = at.clone();
          point[i] += a * steps[i];
          point[j] += b * steps[j];
          sum -= a * b * logLikelihood.applyAsDouble(point) / 4;
        }
        curvature.setEntry(i, j, sum);
        curvature.setEntry(j, i, sum);
      }
    }
    double[] errors = new double[n];
    try {
      RealMatrix covariance = new CholeskyDecomposition(curvature, 0, 0).getSolver().getInverse();
      Arrays.setAll(errors, i -> steps[i] * Math.sqrt(covariance.getEntry(i, i)));
    } catch (MathRuntimeException e) {
      Arrays.fill(errors, Double.NaN);
    }
    return errors;
  }
}
