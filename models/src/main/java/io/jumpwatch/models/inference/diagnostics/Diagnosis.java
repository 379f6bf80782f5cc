package io.jumpwatch.models.inference.diagnostics;

import io.jumpwatch.models.fit.Request;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a series' changes look like, and the model that suits them.
 *
 * @param acf from lag 1, as is {@code pacf}
 * @param archLm null if it cannot be computed, as is {@code adf}
 * @param adf of the running sum of the changes: the log price, or the level
 */
public record Diagnosis(
    int observations,
    Moments moments,
    List<Double> acf,
    List<Double> pacf,
    TestResult ljungBox,
    TestResult jarqueBera,
    @Nullable TestResult archLm,
    @Nullable TestResult adf,
    Jumps jumps,
    String suggestedModel,
    String reason) {

  private static final int MIN_OBSERVATIONS = 20;
  private static final int ACF_LAGS = 20;

  /** The deviation divides by n - 1; a normal distribution's kurtosis is 3. */
  public record Moments(
      double mean,
      double standardDeviation,
      double skewness,
      double kurtosis,
      double min,
      double max) {}

  /** Jumps among the changes that could be tested. */
  public record Jumps(int count, int tested) {}

  /** How many lags each test takes. */
  public record Lags(int ljungBox, int arch, int adf) {}

  /**
   * Diagnoses log returns, or the changes of a level that is not always positive.
   *
   * @throws IllegalArgumentException if they are too few or constant, or a lag is out of range
   */
  public static Diagnosis of(double[] changes, boolean logReturns, Lags lags) {
    int n = Request.of(changes, 1, "").values(MIN_OBSERVATIONS).length;
    int most = Math.min(100, n / 2);
    if (Math.min(lags.ljungBox(), lags.arch()) < 1
        || lags.adf() < 0
        || lags.ljungBox() > most
        || Math.max(lags.arch(), lags.adf()) > Math.min(30, n / 4)) {
      throw new IllegalArgumentException(
          "for this series --lags is from 1 to "
              + most
              + ", and --arch-lags (from 1) and --adf-lags (from 0) at most "
              + Math.min(30, n / 4));
    }
    double[] levels = new double[n + 1];
    IntStream.range(0, n).forEach(i -> levels[i + 1] = levels[i] + changes[i]);
    double[] acf = SeriesTests.autocorrelations(changes, Math.min(ACF_LAGS, n / 2));
    Moments moments =
        new Moments(
            StatUtils.mean(changes), Math.sqrt(StatUtils.variance(changes)),
            SeriesTests.standardMoment(changes, 3), SeriesTests.standardMoment(changes, 4),
            StatUtils.min(changes), StatUtils.max(changes));
    TestResult normality = SeriesTests.jarqueBera(changes);
    TestResult arch = SeriesTests.archLm(changes, lags.arch()).orElse(null);
    TestResult adf = DickeyFuller.test(levels, lags.adf()).orElse(null);
    Suggestion suggestion =
        Suggestion.of(
            logReturns,
            adf != null && adf.rejects(),
            normality.rejects() && moments.kurtosis() > 3,
            arch != null && arch.rejects());
    return new Diagnosis(
        n,
        moments,
        Arrays.stream(acf).boxed().toList(),
        Arrays.stream(SeriesTests.partialAutocorrelations(acf)).boxed().toList(),
        SeriesTests.ljungBox(changes, lags.ljungBox()),
        normality,
        arch,
        adf,
        JumpCount.of(changes),
        suggestion.model(),
        suggestion.reason());
  }
}
