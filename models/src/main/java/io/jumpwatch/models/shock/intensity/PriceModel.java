package io.jumpwatch.models.shock.intensity;

import io.jumpwatch.kernels.stress.ShockProcess;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * The index as a diffusion plus up and down shocks. Immutable.
 *
 * @param meanYieldRatio the long-run yield ratio, v*
 */
public record PriceModel(
    Frequency frequency,
    double meanYieldRatio,
    Diffusion diffusion,
    ShockProcess up,
    ShockProcess down) {

  /**
   * The index at one close, beside the model's two accounts of it.
   *
   * @param fitted the span's first level, moved by every expected log return since
   * @param forecast the previous close, moved by one expected log return
   */
  public record Point(LocalDate date, double actual, double fitted, double forecast) {}

  /**
   * The path over any span of days, inside or outside the fitted one, with a point for each period.
   * The model says nothing of a hole in the data, so both accounts take the actual move across it.
   */
  public List<Point> path(List<Observation> days) {
    List<Observation> closes = frequency.closes(days);
    double[] errors = logErrors(closes);
    List<Point> path = new ArrayList<>();
    for (int t = 0; t < errors.length; t++) {
      double actual = closes.get(t).index();
      double fitted = actual * StrictMath.exp(errors[t]);
      double forecast = actual * StrictMath.exp(t == 0 ? 0 : errors[t] - errors[t - 1]);
      path.add(new Point(closes.get(t).date(), actual, fitted, forecast));
    }
    return path;
  }

  /** The root mean square of the fitted less the actual log index, after the first close. */
  double rmse(List<Observation> closes) {
    double squares = 0;
    for (double error : logErrors(closes)) {
      squares += error * error;
    }
    return Math.sqrt(squares / (closes.size() - 1));
  }

  private double[] logErrors(List<Observation> closes) {
    double[] errors = new double[closes.size()];
    for (int t = 1; t < errors.length; t++) {
      Observation from = closes.get(t - 1);
      Observation to = closes.get(t);
      errors[t] = errors[t - 1];
      if (frequency.adjoins(from, to)) {
        errors[t] += expectedReturn(from) - StrictMath.log(to.index() / from.index());
      }
    }
    return errors;
  }

  /** Without a yield ratio no stress is known, which leaves the drift. */
  private double expectedReturn(Observation close) {
    return close.yieldRatio().isEmpty()
        ? diffusion.mu2()
        : diffusion.mu2() + expectedShock(up, close) + expectedShock(down, close);
  }

  private double expectedShock(ShockProcess process, Observation close) {
    double ratio = close.yieldRatio().orElseThrow();
    double intensity = process.intensity(process.stress(ratio, meanYieldRatio, close.vix()));
    return ShockProcess.weibullProbability(intensity)
        * process.expectedSize(ratio, meanYieldRatio, close.vix());
  }
}
