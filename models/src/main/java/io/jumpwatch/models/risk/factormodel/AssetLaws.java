package io.jumpwatch.models.risk.factormodel;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.random.RandomGenerator;

/**
 * The joint law of the assets' returns, given the market's. Immutable.
 *
 * <p>A draw takes every asset's probability from the ranks of one past day. So assets that moved
 * together for reasons other than the market still do, in the tails too.
 */
final class AssetLaws {
  private final QuantileCurve[] curves;
  private final int days;

  /** By day, then asset, so that a draw reads one run of memory. */
  private final int[] ranks;

  AssetLaws(List<AssetModel> assets, double[] market) {
    curves = assets.stream().map(asset -> asset.curve(market)).toArray(QuantileCurve[]::new);
    days = market.length;
    ranks = new int[days * curves.length];
    Arrays.setAll(ranks, at -> assets.get(at % curves.length).ranks()[at / curves.length]);
  }

  /** Working room for {@link #draw}. */
  double[] scratch() {
    return new double[Arrays.stream(curves).mapToInt(QuantileCurve::count).max().orElse(0)];
  }

  /** Sets each asset's log return on a day of usual activity. It allocates nothing. */
  void draw(double market, RandomGenerator random, double[] scratch, double[] returns) {
    int row = random.nextInt(days) * curves.length;
    // Within a rank the probability is uniform, which takes draws beyond the worst day seen.
    double within = (Integer.toUnsignedLong(random.nextInt()) + 0.5) * 0x1p-32;
    double step = 1.0 / days;
    for (int i = 0; i < curves.length; i++) {
      returns[i] = curves[i].at(market, (ranks[row + i] + within) * step, scratch);
    }
  }
}
