package io.jumpwatch.models.shock.intensity;

import io.jumpwatch.kernels.stress.Shock;
import io.jumpwatch.kernels.stress.ShockProcess;
import io.jumpwatch.models.shock.intensity.StressFit.Candidate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.hipparchus.stat.StatUtils;

/**
 * The search of MacLean, Consigli, Zhao and Ziemba (section 3): each weight and tail area gives a
 * set of shock times, and the fit whose price path lies closest to the index wins. Thread-safe.
 */
public final class StressFitter {
  private static final int MIN_RETURNS = 200;

  private final StressOptions options;
  private final List<Observation> closes;
  private final Returns returns;
  private final double meanRatio;

  private record Trial(Candidate candidate, PriceModel model, ConditionalFit fit) {}

  private StressFitter(List<Observation> days, StressOptions options) {
    this.options = options;
    closes = options.frequency().closes(days);
    returns = new Returns(closes, options.frequency(), options.bondMaturityYears());
    if (returns.stock.length < MIN_RETURNS) {
      throw new IllegalArgumentException(
          "too little history: %s %s returns have a yield ratio and %s are needed; give more years"
              .formatted(
                  returns.stock.length,
                  options.frequency().name().toLowerCase(Locale.ROOT),
                  MIN_RETURNS));
    }
    if (StatUtils.min(returns.bond) == StatUtils.max(returns.bond)) {
      throw new IllegalArgumentException("the bond yield never changes: give a market yield");
    }
    meanRatio =
        closes.stream().flatMapToDouble(c -> c.yieldRatio().stream()).average().orElseThrow();
  }

  /**
   * Fits the model.
   *
   * @param days one observation for each trading day, in order; a weekly fit picks its own closes
   * @throws IllegalArgumentException if the data supports no candidate
   */
  public static StressFit fit(List<Observation> days, StressOptions options) {
    return new StressFitter(days, options).search();
  }

  private StressFit search() {
    List<Trial> trials = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    for (double weight : options.weights()) {
      List<Double> measures = options.severalMeasures() ? options.weights() : List.of(weight);
      double[][] up = logStress(Shock.UP, measures);
      double[][] down = logStress(Shock.DOWN, measures);
      int driver = measures.indexOf(weight);
      for (double area : options.tailAreas()) {
        try {
          trials.add(
              trial(
                  measures,
                  area,
                  new ShockTimes(Shock.UP, up, driver, area, returns.stock),
                  new ShockTimes(Shock.DOWN, down, driver, area, returns.stock)));
        } catch (UnfittableException e) {
          skipped.add("at weight %s and tail area %s, %s".formatted(weight, area, e.getMessage()));
        }
      }
    }
    if (trials.isEmpty()) {
      throw new IllegalArgumentException(
          "no candidate can be fitted (%s): give more years, or other weights and tail areas"
              .formatted(skipped.get(0)));
    }
    Trial best = Collections.min(trials, Comparator.comparingDouble(t -> t.candidate().rmse()));
    return new StressFit(
        best.model(),
        best.candidate(),
        best.fit().estimates(),
        returns.stock.length,
        best.fit().converged(),
        warnings(best, skipped),
        trials.stream().map(Trial::candidate).toList());
  }

  private double[][] logStress(Shock direction, List<Double> weights) {
    double[][] logs = new double[weights.size()][returns.starts.size()];
    for (int k = 0; k < logs.length; k++) {
      for (int s = 0; s < logs[k].length; s++) {
        Observation start = returns.starts.get(s);
        double ratio = start.yieldRatio().orElseThrow();
        logs[k][s] = direction.logStress(weights.get(k), ratio, meanRatio, start.vix());
      }
    }
    return logs;
  }

  private Trial trial(List<Double> measures, double tailArea, ShockTimes up, ShockTimes down)
      throws UnfittableException {
    ConditionalFit fit = new ConditionalFit(returns, measures, List.of(up, down));
    PriceModel model =
        new PriceModel(
            options.frequency(), meanRatio, fit.diffusion(), fit.process(0), fit.process(1));
    Candidate candidate =
        new Candidate(
            measures.get(up.driver),
            tailArea,
            StrictMath.exp(up.logThreshold),
            StrictMath.exp(down.logThreshold),
            up.periods.length,
            down.periods.length,
            model.rmse(closes),
            fit.logLikelihood());
    return new Trial(candidate, model, fit);
  }

  private List<String> warnings(Trial best, List<String> skipped) {
    List<String> warnings = new ArrayList<>();
    int unused = closes.size() - 1 - returns.stock.length;
    if (unused > 0) {
      warnings.add("returns left out for a missing yield ratio or a hole in the data: " + unused);
    }
    if (!skipped.isEmpty()) {
      warnings.add("candidates skipped: " + skipped.size() + "; " + skipped.get(0));
    }
    if (!best.fit().converged()) {
      warnings.add("the likelihood was still rising at the last iteration");
    }
    for (ShockProcess process : List.of(best.model().up(), best.model().down())) {
      String name = process.direction().name().toLowerCase(Locale.ROOT);
      if (process.sizeDeviation() == 0) {
        warnings.add(name + "Eta is 0, with no standard error: these shocks add no variance");
      }
    }
    if (options.weights().size() > 1 && best.candidate().weight() == 1) {
      warnings.add("the search chose weight 1, so the VIX does not move the intensities");
    }
    return warnings;
  }
}
