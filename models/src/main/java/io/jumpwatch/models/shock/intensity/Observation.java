package io.jumpwatch.models.shock.intensity;

import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.MarketFactors;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A market as it was known at one day's close.
 *
 * @param vix in percent
 * @param bondYield in percent
 * @param yieldRatio the bond's yield over the earnings yield; empty unless both are positive
 */
public record Observation(
    LocalDate date, double index, double vix, double bondYield, OptionalDouble yieldRatio) {

  public Observation {
    requirePositive("index", index, date);
    requirePositive("VIX", vix, date);
    requirePositive("yield ratio", yieldRatio.orElse(1), date);
    if (!Double.isFinite(bondYield)) {
      throw new IllegalArgumentException(
          "the bond yield on " + date + " must be finite, not " + bondYield);
    }
  }

  /** The market as it stands, or nothing if its index, VIX or bond yield is missing or stale. */
  public static Optional<Observation> of(LocalDate date, MarketFactors market) {
    if (!(market.isFresh(Factor.INDEX)
        && market.isFresh(Factor.VIX)
        && market.isFresh(Factor.BOND_YIELD))) {
      return Optional.empty();
    }
    return Optional.of(
        new Observation(
            date,
            market.value(Factor.INDEX),
            market.value(Factor.VIX),
            market.value(Factor.BOND_YIELD),
            market.hasYieldRatio()
                ? OptionalDouble.of(market.yieldRatio())
                : OptionalDouble.empty()));
  }

  private static void requirePositive(String name, double value, LocalDate date) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(
          "the " + name + " on " + date + " must be positive, not " + value);
    }
  }
}
