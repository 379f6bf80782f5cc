package io.jumpwatch.topology;

import io.jumpwatch.config.Settings;
import io.jumpwatch.config.SettingsTable;
import io.jumpwatch.events.Admission;
import java.util.List;
import java.util.stream.Stream;

/** One {@code [markets.NAME]} table: the symbols whose bars become a market's factors. */
public record MarketSymbols(String market, String index, String vix) {
  /** The markets of these settings. */
  public static List<MarketSymbols> of(Settings settings) {
    return settings.tables("markets").stream().map(MarketSymbols::of).toList();
  }

  private static MarketSymbols of(SettingsTable table) {
    table.allowOnly(List.of("index", "vix"));
    MarketSymbols market =
        new MarketSymbols(table.name(), table.required("index"), table.required("vix"));
    if (!Stream.of(market.market, market.index, market.vix).allMatch(Admission::isValidSymbol)) {
      throw table.fault(
          "the market, index and vix are each named as a symbol is, and " + Admission.SYMBOL_RULE);
    }
    if (market.index.equals(market.vix)) {
      throw table.fault("index and vix are two different symbols");
    }
    return market;
  }
}
