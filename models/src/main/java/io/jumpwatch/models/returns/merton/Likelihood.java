package io.jumpwatch.models.returns.merton;

import static io.jumpwatch.models.returns.merton.Law.DRIFT;
import static io.jumpwatch.models.returns.merton.Law.JUMP_MEAN;
import static io.jumpwatch.models.returns.merton.Law.LOG_RATE;
import static io.jumpwatch.models.returns.merton.Law.LOG_RATIO;
import static io.jumpwatch.models.returns.merton.Law.LOG_VARIANCE;
import static io.jumpwatch.models.returns.merton.Law.SIZE;

/**
 * The log-likelihood at one point, with its exact gradient and observed information in the
 * coordinates of {@link Law}. Read-only once made.
 *
 * <p>One pass over the returns gives all three, by Louis's identity: the information is that of the
 * returns with their jump counts known, less the variance of the score over those counts.
 */
final class Likelihood {
  final double[] point;
  final Law law;
  final double value;
  final double[] gradient = new double[SIZE];
  final double[][] information = new double[SIZE][SIZE];

  Likelihood(double[] returns, double[] point, boolean single) {
    this.point = point;
    law = Law.at(point, single);
    Mixture mixture = new Mixture(law);
    double[][] powers = new double[mixture.terms.length][5];
    double[] score = new double[SIZE];
    double sum = 0;
    for (double each : returns) {
      sum += mixture.logDensity(each);
      score(each, mixture, powers, score);
      for (int i = 0; i < SIZE; i++) {
        gradient[i] += score[i];
        for (int j = 0; j <= i; j++) {
          information[i][j] += score[i] * score[j];
        }
      }
    }
    value = sum;
    for (int n = 0; n < powers.length; n++) {
      subtractTerm(n, mixture.precision[n], powers[n]);
    }
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < i; j++) {
        information[j][i] = information[i][j];
      }
    }
  }

  /** One return's score. Adds the powers of its pull on each term's mean, by that term's share. */
  private void score(double each, Mixture mixture, double[][] powers, double[] score) {
    double drift = 0;
    double variance = 0;
    double count = 0;
    double jumpMean = 0;
    double jumpVariance = 0;
    double unit = 1 / mixture.total;
    for (int n = 0; n < mixture.used; n++) {
      double share = mixture.terms[n] * unit;
      double pull = (each - mixture.mean[n]) * mixture.precision[n];
      double first = share * pull;
      double second = first * pull;
      double[] sums = powers[n];
      sums[0] += share;
      sums[1] += first;
      sums[2] += second;
      sums[3] += second * pull;
      sums[4] += second * pull * pull;
      double spread = (second - share * mixture.precision[n]) / 2;
      drift += first;
      variance += spread;
      count += n * share;
      jumpMean += n * first;
      jumpVariance += n * spread;
    }
    score[DRIFT] = drift;
    score[LOG_RATE] = count - law.rate();
    score[JUMP_MEAN] = jumpMean;
    score[LOG_RATIO] = jumpVariance * law.jumpVariance();
    score[LOG_VARIANCE] = variance * law.variance() + score[LOG_RATIO];
  }

  /** Takes off the second derivatives of the term with n jumps. */
  private void subtractTerm(int n, double precision, double[] sums) {
    // Derivatives of a normal density by its mean (m) and variance (v) are Hermite polynomials.
    double bym = sums[1];
    double byv = (sums[2] - precision * sums[0]) / 2;
    double bymv = (sums[3] - 3 * precision * sums[1]) / 2;
    double byvv = (sums[4] - 6 * precision * sums[2] + 3 * precision * precision * sums[0]) / 4;
    // How the term's mean, variance and log weight move with each coordinate.
    double[] m = {1, 0, 0, n, 0};
    double[] v = {0, 1 / precision, 0, 0, n * law.jumpVariance()};
    double[] w = {0, 0, n - law.rate(), 0, 0};
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j <= i; j++) {
        information[i][j] -=
            2 * byv * m[i] * m[j]
                + byvv * v[i] * v[j]
                + sums[0] * w[i] * w[j]
                + bymv * (m[i] * v[j] + m[j] * v[i])
                + bym * (m[i] * w[j] + m[j] * w[i])
                + byv * (v[i] * w[j] + v[j] * w[i]);
      }
    }
    information[LOG_RATE][LOG_RATE] += sums[0] * law.countVariance();
    information[LOG_VARIANCE][LOG_VARIANCE] -= byv * v[LOG_VARIANCE];
    information[LOG_RATIO][LOG_VARIANCE] -= byv * v[LOG_RATIO];
    information[LOG_RATIO][LOG_RATIO] -= byv * v[LOG_RATIO];
  }
}
