package io.jumpwatch.models.shock.intensity;

import java.util.List;
import java.util.stream.IntStream;

/** The periods that can be fitted: those that span no hole and start with a yield ratio. */
final class Returns {
  /** The close at which each period starts. */
  final List<Observation> starts;

  final double[] bond;
  final double[] stock;

  Returns(List<Observation> closes, Frequency frequency, double bondMaturityYears) {
    int[] usable =
        IntStream.range(0, closes.size() - 1)
            .filter(t -> closes.get(t).yieldRatio().isPresent())
            .filter(t -> frequency.adjoins(closes.get(t), closes.get(t + 1)))
            .toArray();
    starts = IntStream.of(usable).mapToObj(closes::get).toList();
    bond = new double[usable.length];
    stock = new double[usable.length];
    for (int s = 0; s < usable.length; s++) {
      Observation from = closes.get(usable[s]);
      Observation to = closes.get(usable[s] + 1);
      stock[s] = StrictMath.log(to.index() / from.index());
      bond[s] = bondReturn(from.bondYield(), to.bondYield(), bondMaturityYears);
      if (!Double.isFinite(bond[s])) {
        throw new IllegalArgumentException(
            "no bond has a price at the yield of %s on %s: give yields in percent"
                .formatted(to.bondYield(), to.date()));
      }
    }
  }

  /**
   * The log change in price of a bond with half-yearly coupons that stood at par, when its yield
   * moves. Coupon income is left out, as dividends are from the index. Yields are in percent.
   */
  static double bondReturn(double fromYield, double toYield, double maturityYears) {
    double rate = toYield / 100;
    double annuity =
        rate == 0
            ? maturityYears
            : -StrictMath.expm1(-2 * maturityYears * StrictMath.log1p(rate / 2)) / rate;
    return StrictMath.log1p((fromYield - toYield) / 100 * annuity);
  }
}
