package io.jumpwatch.models.risk.factormodel;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.svjd.Dynamics;
import io.jumpwatch.models.svjd.Svjd;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The market and each asset, as fitted at one close. Treat its array as read-only.
 *
 * @param from the date of the close that the window starts from
 * @param marketPrice the close on {@code date}
 * @param marketParameters those of {@link Svjd}
 * @param marketReturns the window's log returns, from which today's variance is filtered
 */
public record RiskModel(
    LocalDate from,
    LocalDate date,
    double daysPerYear,
    double marketPrice,
    Map<String, Double> marketParameters,
    Correction marketCorrection,
    double[] marketReturns,
    List<AssetModel> assets) {
  public RiskModel {
    assets = List.copyOf(assets);
    if (!(marketPrice > 0 && daysPerYear > 0 && Double.isFinite(marketPrice + daysPerYear))
        || marketReturns.length == 0
        || !Arrays.stream(marketReturns).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("the market needs a positive price and finite returns");
    }
    Dynamics.of(marketParameters, daysPerYear);
    if (assets.stream().anyMatch(asset -> asset.ranks().length != marketReturns.length)) {
      throw new IllegalArgumentException(
          "each asset needs a rank for each of the market's returns");
    }
  }

  /** The market's own fit on a window. It takes about a second. */
  public static Fit fitMarket(History history, Window window, long seed) {
    return Svjd.estimate(window.market(), history.daysPerYear(), seed);
  }

  /**
   * Fits the assets, in parallel.
   *
   * @param market the parameters from {@link #fitMarket}, on this window or an earlier one
   * @param scaled false for the plain method, with no {@link Activity} or {@link Correction}
   */
  public static RiskModel fit(
      History history, Window window, Map<String, Double> market, boolean scaled) {
    int last = window.first() + window.market().length;
    return new RiskModel(
        history.dates().get(window.first()),
        history.dates().get(last),
        history.daysPerYear(),
        history.market()[last],
        market,
        scaled
            ? Correction.fit(Dynamics.of(market, history.daysPerYear()), window.market())
            : Correction.NONE,
        window.market(),
        IntStream.range(0, history.symbols().size())
            .parallel()
            .mapToObj(symbol -> AssetModel.fit(history, window, symbol, scaled))
            .toList());
  }

  /** The same with another market price, and these assets, which must come from this model. */
  public RiskModel with(double price, List<AssetModel> chosen) {
    return new RiskModel(
        from, date, daysPerYear, price, marketParameters, marketCorrection, marketReturns, chosen);
  }
}
