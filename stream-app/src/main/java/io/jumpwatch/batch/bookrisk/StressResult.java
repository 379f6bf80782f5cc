package io.jumpwatch.batch.bookrisk;

import io.jumpwatch.config.InputException;
import io.jumpwatch.config.SymbolPattern;
import io.jumpwatch.portfolio.Ledger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What today's book makes in one {@link StressScenario}, in its base currency.
 *
 * @param positions the largest loss first
 * @param estimated symbols with no move of their own, which follow the market by their slopes
 * @param unmatched shocks that name nothing in the book
 */
record StressResult(
    String name,
    double profit,
    double marketMove,
    List<Effect> positions,
    List<String> estimated,
    List<String> unmatched) {
  /** The move is a simple return, with that of the position's currency. */
  record Effect(String symbol, double move, double profit) {}

  static StressResult of(StressScenario scenario, Ledger ledger, @Nullable Prices prices) {
    List<String> symbols = ledger.symbols();
    int held = ledger.book().positions().size();
    int market = symbols.size() - 1;
    double[] moves = past(scenario, prices, symbols.size());
    List<String> unmatched = shock(moves, scenario.shocks(), symbols, held);

    double marketMove = Double.isNaN(moves[market]) ? 0 : moves[market];
    List<String> estimated = new ArrayList<>();
    for (int place = 0; place < market; place++) {
      if (Double.isNaN(moves[place])) {
        moves[place] = marketMove * ledger.model().assets().get(place).residual().slope();
        if (!Double.isNaN(moves[market])) {
          estimated.add(symbols.get(place));
        }
      }
    }
    double[] values = ledger.values();
    List<Effect> effects = new ArrayList<>();
    for (int i = 0; i < held; i++) {
      double move = Math.expm1(ledger.rates().conversion().logReturn(i, moves));
      effects.add(new Effect(symbols.get(i), move, values[i] * move + 0));
    }
    double profit = effects.stream().mapToDouble(Effect::profit).sum();
    if (!Double.isFinite(profit + marketMove)) {
      throw new InputException(
          "stress scenario "
              + scenario.name()
              + ": the shock of the market or of a rate must be above -1");
    }
    effects.sort(Comparator.comparingDouble(Effect::profit));
    return new StressResult(
        scenario.name(), profit, Math.expm1(marketMove), effects, estimated, unmatched);
  }

  /** Log returns by place; NaN where there is none. */
  private static double[] past(StressScenario scenario, @Nullable Prices prices, int places) {
    StressScenario.Days days = scenario.days();
    if (days == null) {
      double[] none = new double[places];
      Arrays.fill(none, Double.NaN);
      return none;
    }
    if (prices == null) {
      throw new InputException(
          "stress scenario " + scenario.name() + " is of past days: give --prices and --market");
    }
    return prices
        .logReturns(days.from(), days.to())
        .orElseThrow(
            () ->
                new InputException(
                    "stress scenario %s: the market has no return from %s to %s: choose trading days within its prices"
                        .formatted(scenario.name(), days.from(), days.to())));
  }

  /**
   * Lays shocks over the moves, and returns those that name nothing. A symbol's own shock wins, and
   * then the first pattern's. Patterns match only positions.
   */
  private static List<String> shock(
      double[] moves, Map<String, Double> shocks, List<String> symbols, int held) {
    List<String> unmatched = new ArrayList<>();
    boolean[] taken = new boolean[moves.length];
    shocks.forEach(
        (entry, shock) -> {
          SymbolPattern pattern = new SymbolPattern(entry);
          int[] places =
              IntStream.range(0, moves.length)
                  .filter(
                      place ->
                          entry.equals(symbols.get(place))
                              || (place < held && pattern.matches(symbols.get(place))))
                  .toArray();
          if (places.length == 0) {
            unmatched.add(entry);
          }
          for (int place : places) {
            if (!taken[place] || entry.equals(symbols.get(place))) {
              moves[place] = Math.log1p(shock);
              taken[place] = true;
            }
          }
        });
    return unmatched;
  }
}
