package io.jumpwatch.models.risk.factormodel;

import java.util.function.IntToDoubleFunction;

/**
 * How each asset's price turns into the book's currency. An exchange rate is one of the assets.
 * Treat its arrays as read-only.
 *
 * @param rates for each asset, the place of its rate
 * @param powers 1 to multiply by that rate, -1 to divide by it, and 0 for no conversion
 */
public record Conversion(int[] rates, int[] powers) {
  /** For so many assets in the book's own currency. */
  public static Conversion none(int assets) {
    return new Conversion(new int[assets], new int[assets]);
  }

  /** What one unit of an asset's currency is worth, at these prices. */
  public double factor(int asset, IntToDoubleFunction prices) {
    if (powers[asset] == 0) {
      return 1;
    }
    double rate = prices.applyAsDouble(rates[asset]);
    return powers[asset] > 0 ? rate : 1 / rate;
  }

  /** An asset's log return in the book's currency, from each asset's in its own. */
  public double logReturn(int asset, double[] own) {
    return powers[asset] == 0 ? own[asset] : own[asset] + powers[asset] * own[rates[asset]];
  }
}
