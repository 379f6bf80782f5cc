package io.jumpwatch.models.har;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.hipparchus.util.MathArrays;

/**
 * The heterogeneous autoregression of Corsi (2009): a day's realised variance is regressed on the
 * last day's, and on the means of the last week and month. Thread-safe.
 */
public final class Har implements Model {
  private static final List<String> WEIGHTS = List.of("intercept", "daily", "weekly", "monthly");
  private static final int WEEK = 5;
  private static final int MONTH = 22;

  /** Ten for each weight. */
  private static final int LEAST_ROWS = 40;

  /** A regressor with less than this of its own, against a usual value, repeats the others. */
  private static final double COLLINEAR = 1e-9;

  private static final String FORM = "form";
  private static final String LOGS = "logs";

  @Override
  public String name() {
    return "har";
  }

  @Override
  public Data data() {
    return Data.LEVELS;
  }

  @Override
  public List<String> methods() {
    return List.of("ols");
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        new Setting(FORM, "NAME", "levels (default), or logs, whose forecast is always positive."));
  }

  @Override
  public Fit fit(Request request) {
    String form = request.choice(FORM, "levels", LOGS);
    boolean logs = form.equals(LOGS);
    double[] values = request.values(MONTH + LEAST_ROWS);
    requireVariances(values, logs);
    int rows = values.length - MONTH;
    double[][] before = new double[rows][];
    double[] after = new double[rows];
    Arrays.setAll(before, row -> regressors(values, MONTH + row, logs));
    Arrays.setAll(after, row -> logs ? Math.log(values[MONTH + row]) : values[MONTH + row]);
    OLSMultipleLinearRegression regression =
        new OLSMultipleLinearRegression(COLLINEAR * (logs ? 1 : StatUtils.mean(values)));
    regression.newSampleData(after, before);
    double[] weights;
    try {
      weights = regression.estimateRegressionParameters();
    } catch (MathRuntimeException e) {
      throw new IllegalArgumentException(
          "the series is too regular to tell its day, week and month apart: check --column", e);
    }

    Fit.Builder fit = new Fit.Builder(this, request, rows);
    double[] errors = regression.estimateRegressionParametersStandardErrors();
    for (int i = 0; i < weights.length; i++) {
      fit.parameter(WEIGHTS.get(i), weights[i], errors[i]);
    }
    for (int lag = 1; lag <= MONTH; lag++) {
      fit.state(stateName(lag), values[values.length - lag]);
    }
    double persistence = StatUtils.sum(weights, 1, weights.length - 1);
    if (persistence >= 1) {
      fit.warn("the fit is not stationary: its three weights sum to 1 or more");
    }
    double[] residuals = regression.estimateResiduals();
    fit.parameter("sigma", regression.estimateRegressionStandardError())
        .logLikelihood(-rows * (Math.log(2 * Math.PI * StatUtils.sumSq(residuals) / rows) + 1) / 2)
        .detail(FORM, form)
        .detail("rSquared", regression.calculateRSquared())
        .detail("persistence", persistence);
    double next = predict(weights, values, logs);
    // The exponential of an expected log is too low by the mean of the exponentiated residuals.
    double forecast =
        logs ? Math.exp(next) * Arrays.stream(residuals).map(Math::exp).sum() / rows : next;
    if (forecast > 0) {
      fit.detail("forecast", forecast)
          .detail("forecastAnnualVolatility", Math.sqrt(forecast * request.periodsPerYear()));
    } else {
      fit.warn("there is no forecast, since it would not be positive: use --form logs");
    }
    return fit.build();
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    if (!LOGS.equals(fit.details().get(FORM))) {
      throw new IllegalArgumentException(
          "har in levels would simulate negative variances: fit it with --form logs");
    }
    double[] weights = WEIGHTS.stream().mapToDouble(name -> Fit.get(parameters, name)).toArray();
    double sigma = Fit.get(parameters, "sigma");
    double[] month = new double[MONTH];
    Arrays.setAll(month, day -> Fit.get(fit.state(), stateName(MONTH - day)));
    if (sigma < 0 || StatUtils.min(month) <= 0) {
      throw new IllegalArgumentException("har needs a sigma of 0 or more, and levels above 0");
    }
    return () -> {
      double next = Math.exp(predict(weights, month, true) + sigma * random.nextGaussian());
      System.arraycopy(month, 1, month, 0, MONTH - 1);
      month[MONTH - 1] = next;
      return next;
    };
  }

  private static void requireVariances(double[] values, boolean logs) {
    for (int t = 0; t < values.length; t++) {
      if (values[t] < 0 || (logs && values[t] == 0)) {
        throw new IllegalArgumentException(
            "har takes daily variances, but value %d is %s: %s"
                .formatted(
                    t + 1,
                    values[t],
                    values[t] < 0 ? "check --column" : "leave that day out, or use --form levels"));
      }
    }
  }

  /** The regression's value for the day after these. */
  private static double predict(double[] weights, double[] values, boolean logs) {
    return weights[0]
        + MathArrays.linearCombination(
            Arrays.copyOfRange(weights, 1, weights.length),
            regressors(values, values.length, logs));
  }

  /** The day, week and month before day {@code t}. */
  private static double[] regressors(double[] values, int t, boolean logs) {
    double[] means = {
      values[t - 1],
      StatUtils.mean(values, t - WEEK, WEEK),
      StatUtils.mean(values, t - MONTH, MONTH)
    };
    Arrays.setAll(means, i -> logs ? Math.log(means[i]) : means[i]);
    return means;
  }

  private static String stateName(int lag) {
    return lag == 1 ? "level" : "level" + lag;
  }
}
