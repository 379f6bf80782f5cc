package io.jumpwatch.service.demo;

import io.jumpwatch.liverisk.Limit;
import io.jumpwatch.liverisk.LiveSettings;
import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Seeds;
import io.jumpwatch.models.risk.factormodel.History;
import io.jumpwatch.models.risk.factormodel.RiskModel;
import io.jumpwatch.models.risk.factormodel.Window;
import io.jumpwatch.models.svjd.Dynamics;
import io.jumpwatch.portfolio.Ledger;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.RiskSettings;
import io.jumpwatch.portfolio.SavedModel;
import io.jumpwatch.portfolio.Valuation;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/** An invented book of the simulated symbols, with a model fitted to an invented past. */
final class SimulatedBook {
  static final String NAME = "SIM-BOOK";

  /** In the order of the market's symbols, whose first is the index. */
  private static final double[] VALUES = {0, 400_000, 600_000, -200_000, 150_000, 50_000};

  private static final double[] BETAS = {1, 1.2, 1.4, 0.5, 0, 0.8};
  private static final int DAYS = 500;

  /** Few, so that the history's 300 bars are valued in a second or two. */
  private static final int SCENARIOS = 10_000;

  /** By the year. The past is drawn with these, so they need no fit. */
  private static final Map<String, Double> MARKET =
      new TreeMap<>(
          Map.of(
              "mu",
              0.05,
              "kappa",
              5.0,
              "theta",
              0.0225,
              "sigma",
              0.8,
              "rho",
              -0.8,
              "lambda",
              3.0,
              "jumpMean",
              -0.01,
              "jumpSd",
              0.015));

  private SimulatedBook() {}

  /** The past ends on this date, at the market's opening prices. */
  static LiveSettings upTo(LocalDate last) {
    List<String> symbols = SimulatedMarket.SYMBOLS;
    double[][] closes = past();
    History history =
        new History(
            last.minusDays(DAYS).datesUntil(last.plusDays(1)).toList(),
            closes[0],
            symbols.subList(1, symbols.size()),
            Arrays.copyOfRange(closes, 1, closes.length));
    RiskModel model = RiskModel.fit(history, Window.of(history, DAYS, DAYS), MARKET, true);
    RiskSettings usual = RiskSettings.DEFAULT;
    RiskSettings figures =
        new RiskSettings(
            usual.levels(), usual.horizons(), usual.marketMoves(), SCENARIOS, usual.seed());
    SavedModel saved = new SavedModel(symbols.get(0), figures, List.of(), model);
    Portfolio book =
        new Portfolio(
            NAME,
            IntStream.range(1, VALUES.length)
                .mapToObj(i -> new Portfolio.Position(symbols.get(i), 0, VALUES[i]))
                .toList());
    // Between the calm market's figure and the sell-off's, so that the demo shows a breach.
    double amount =
        0.2 * riskAfter(1e-4, book, saved) + 0.8 * riskAfter(SimulatedMarket.SELL_OFF, book, saved);
    Limit limit = new Limit(Limit.Measure.VALUE_AT_RISK, 100 * Math.floor(amount / 100));
    return new LiveSettings(
        book, saved, List.of(limit), Duration.ofSeconds(LiveSettings.DEFAULT_PATIENCE_SECONDS));
  }

  /** The value at risk once the market's group has had this log return. */
  private static double riskAfter(double move, Portfolio book, SavedModel saved) {
    Ledger ledger = new Ledger(book, saved);
    for (int place = 0; place < ledger.symbols().size(); place++) {
      String symbol = ledger.symbols().get(place);
      double opening = SimulatedMarket.OPENING_PRICES[SimulatedMarket.SYMBOLS.indexOf(symbol)];
      double factor = SimulatedMarket.GROUP.contains(symbol) ? StrictMath.exp(move) : 1;
      ledger.put(saved.model().date().plusDays(1), place, opening * factor);
    }
    return Valuation.of(ledger).headline().valueAtRisk();
  }

  private static double[][] past() {
    RandomGenerator random = Seeds.stream(1, 0);
    Dynamics index = Dynamics.of(MARKET, 365);
    double[] variance = {Fit.get(MARKET, "theta") / 365};
    double[][] logs = new double[BETAS.length][DAYS + 1];
    for (int day = 1; day <= DAYS; day++) {
      double market = index.step(variance, random);
      for (int i = 0; i < logs.length; i++) {
        double own = i == 0 ? 0 : 0.7 * SimulatedMarket.VOLATILITIES[i] / Math.sqrt(365);
        logs[i][day] = logs[i][day - 1] + BETAS[i] * market + own * random.nextGaussian();
      }
    }
    double[][] closes = new double[logs.length][];
    Arrays.setAll(
        closes,
        i ->
            Arrays.stream(logs[i])
                .map(log -> SimulatedMarket.OPENING_PRICES[i] * StrictMath.exp(log - logs[i][DAYS]))
                .toArray());
    return closes;
  }
}
