package io.jumpwatch.kernels.volatility;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Tomorrow's realised variance, by a heterogeneous autoregression (Corsi, 2009) that is learnt one
 * day at a time in constant memory. Not thread-safe.
 *
 * <p>The forecast is the month's mean times the exponential of a linear form, so it is positive and
 * has no unit. The regressors are the logs of today's continuous variance, the week's mean and the
 * year's, each over the month's, and today's jump part. Each day takes one step of Fisher scoring
 * on the gamma likelihood, whose deviance is the QLIKE loss; that is recursive least squares on the
 * relative error. The constants were chosen on AAPL, SPY, BTC and five Dow stocks.
 */
public final class HarForecast {
  private static final int WEEK = 5;
  private static final int MONTH = 22;
  private static final int YEAR = 250;

  /**
   * Constant, day, week, year and jump: about what any market gives, so the first week is useful.
   */
  private static final double[] PRIOR = {0, 0.4, 0.3, 0.15, 0.05};

  private static final int TERMS = PRIOR.length;

  /** The bytes that {@link #write} takes. */
  public static final int BYTES =
      Long.BYTES + Double.BYTES * (1 + MONTH + 2 * TERMS + TERMS * TERMS);

  /** Over the variance of a day's error: the prior then weighs as much as a hundred days. */
  private static final double PRIOR_VARIANCE = 0.01;

  /**
   * One crash must not set the coefficients for a year, so a day counts as at most this surprise.
   */
  private static final double MAX_RATIO = 12;

  /** In months' means. It is added before a logarithm, so that a day with no move has one. */
  private static final double OFFSET = 0.05;

  /** A month without a move still leaves this share of the year's variance. */
  private static final double LEAST_MONTH = 0.01;

  /** Keeps the forecast finite whatever has been learnt: a factor of 150 either way. */
  private static final double MAX_LOG_RATIO = 5;

  private final double[] history = new double[MONTH];
  private final double[] coefficients = new double[TERMS];
  private final double[] covariance = new double[TERMS * TERMS];
  private final double[] regressors = new double[TERMS];
  private final double[] scratch = new double[TERMS];
  private long days;
  private double yearMean;

  public HarForecast() {
    clear();
  }

  /** The forecast for the day after the last that was added; 0 until a price has moved. */
  public double variance() {
    return days == 0 ? 0 : predict(regressors, Math.max(mean(MONTH), LEAST_MONTH * yearMean));
  }

  /** What {@link #variance} would be after this day, without learning from it. */
  public double varianceAfter(double realised, double continuous) {
    return predict(scratch, describe(realised, continuous, scratch));
  }

  /** Learns from a day's realised variance, of which {@code continuous} is not due to jumps. */
  public void add(double realised, double continuous) {
    double forecast = variance();
    if (forecast > 0) {
      learn(Math.min(realised / forecast, MAX_RATIO) - 1);
    }
    describe(realised, continuous, regressors);
    yearMean = yearMeanWith(realised);
    history[(int) (days++ % MONTH)] = realised;
  }

  private void learn(double relativeError) {
    double innovationVariance = 1;
    for (int i = 0; i < TERMS; i++) {
      scratch[i] = 0;
      for (int j = 0; j < TERMS; j++) {
        scratch[i] += covariance[i * TERMS + j] * regressors[j];
      }
      innovationVariance += regressors[i] * scratch[i];
    }
    for (int i = 0; i < TERMS; i++) {
      coefficients[i] += scratch[i] * relativeError / innovationVariance;
      for (int j = 0; j < TERMS; j++) {
        covariance[i * TERMS + j] -= scratch[i] * scratch[j] / innovationVariance;
      }
    }
  }

  /** Fills in the regressors as they stand with one more day, and returns the month's mean. */
  private double describe(double realised, double continuous, double[] into) {
    double year = yearMeanWith(realised);
    double month = Math.max(meanWith(MONTH, realised), LEAST_MONTH * year);
    Arrays.fill(into, 0);
    if (month > 0) {
      double day = logRatio(Math.min(continuous, realised), month);
      into[0] = 1;
      into[1] = day;
      into[2] = logRatio(meanWith(WEEK, realised), month);
      into[3] = StrictMath.log(year / month);
      into[4] = logRatio(realised, month) - day;
    }
    return month;
  }

  private double predict(double[] terms, double month) {
    double sum = 0;
    for (int i = 0; i < TERMS; i++) {
      sum += coefficients[i] * terms[i];
    }
    return month * StrictMath.exp(Math.max(-MAX_LOG_RATIO, Math.min(MAX_LOG_RATIO, sum)));
  }

  private static double logRatio(double variance, double month) {
    return StrictMath.log((variance / month + OFFSET) / (1 + OFFSET));
  }

  private double yearMeanWith(double realised) {
    return yearMean + (realised - yearMean) / Math.min(days + 1, YEAR);
  }

  private double mean(int length) {
    return sumOfLast(length) / Math.min(days, length);
  }

  private double meanWith(int length, double realised) {
    return (sumOfLast(length - 1) + realised) / Math.min(days + 1, length);
  }

  private double sumOfLast(int length) {
    double sum = 0;
    for (long day = Math.max(0, days - length); day < days; day++) {
      sum += history[(int) (day % MONTH)];
    }
    return sum;
  }

  /** As before the first day. */
  public void clear() {
    days = 0;
    yearMean = 0;
    Arrays.fill(history, 0);
    Arrays.fill(regressors, 0);
    Arrays.fill(covariance, 0);
    for (int i = 0; i < TERMS; i++) {
      coefficients[i] = PRIOR[i];
      covariance[i * TERMS + i] = PRIOR_VARIANCE;
    }
  }

  public void write(ByteBuffer out) {
    out.putLong(days).putDouble(yearMean);
    Doubles.write(out, history);
    Doubles.write(out, coefficients);
    Doubles.write(out, covariance);
    Doubles.write(out, regressors);
  }

  public void read(ByteBuffer in) {
    days = in.getLong();
    yearMean = in.getDouble();
    Doubles.read(in, history);
    Doubles.read(in, coefficients);
    Doubles.read(in, covariance);
    Doubles.read(in, regressors);
  }
}
