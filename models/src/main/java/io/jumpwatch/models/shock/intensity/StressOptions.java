package io.jumpwatch.models.shock.intensity;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What the search tries.
 *
 * @param weights on the yield factor, from 0 (the VIX alone) to 1 (the yield ratio alone)
 * @param severalMeasures if false, each weight is tried as the only stress measure; if true, there
 *     are two weights, shock sizes depend on both, and each is tried as the intensity's driver
 * @param tailAreas shares of periods that count as stressed, each above 0 and below 1
 * @param bondMaturityYears of the bond whose yield is given
 */
public record StressOptions(
    Frequency frequency,
    List<Double> weights,
    boolean severalMeasures,
    List<Double> tailAreas,
    double bondMaturityYears) {

  /** The weights of the paper's Tables 1 to 3. */
  public static final List<Double> DEFAULT_WEIGHTS = List.of(1.0, 0.75, 0.5, 0.25, 0.0);

  /** The measures of the paper's Table 4: the yield ratio, then the VIX. */
  public static final List<Double> DEFAULT_MEASURES = List.of(1.0, 0.0);

  /** From 0.2 down to 0.01, in steps of 0.01. */
  public static final List<Double> DEFAULT_TAIL_AREAS =
      IntStream.range(0, 20).mapToObj(step -> (20 - step) / 100.0).toList();

  /** One stress measure on daily data, with a ten-year bond. */
  public static final StressOptions DEFAULT =
      new StressOptions(Frequency.DAILY, DEFAULT_WEIGHTS, false, DEFAULT_TAIL_AREAS, 10);

  private static final int MAX_CANDIDATES = 2_500;

  public StressOptions {
    weights = weights.stream().distinct().toList();
    tailAreas = tailAreas.stream().distinct().toList();
    if (weights.isEmpty() || !weights.stream().allMatch(w -> w >= 0 && w <= 1)) {
      throw new IllegalArgumentException("give weights from 0 to 1, not " + weights);
    }
    if (tailAreas.isEmpty() || !tailAreas.stream().allMatch(a -> a > 0 && a < 1)) {
      throw new IllegalArgumentException("give tail areas above 0 and below 1, not " + tailAreas);
    }
    if (severalMeasures && weights.size() != 2) {
      throw new IllegalArgumentException(
          "two risk factors support two stress measures at once: give two different weights, such"
              + " as 1 and 0, not "
              + weights);
    }
    long candidates = (long) weights.size() * tailAreas.size();
    if (candidates > MAX_CANDIDATES) {
      throw new IllegalArgumentException(
          "the search takes at most %s pairs of weight and tail area, not %s: give fewer"
              .formatted(MAX_CANDIDATES, candidates));
    }
    if (!(bondMaturityYears > 0 && bondMaturityYears <= 100)) {
      throw new IllegalArgumentException(
          "the bond's maturity is above 0 and at most 100 years, not " + bondMaturityYears);
    }
  }
}
