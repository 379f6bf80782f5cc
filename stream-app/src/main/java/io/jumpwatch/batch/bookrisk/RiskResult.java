package io.jumpwatch.batch.bookrisk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jumpwatch.events.Printable;
import io.jumpwatch.models.risk.factormodel.AssetModel;
import io.jumpwatch.models.risk.factormodel.RiskModel;
import io.jumpwatch.portfolio.Ledger;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.RiskSettings;
import io.jumpwatch.portfolio.SavedModel;
import io.jumpwatch.portfolio.Valuation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code risk} prints: a valuation, and what is to be said of its data. */
public record RiskResult(ObjectNode json, List<String> warnings) {
  private static final double MAX_DRAWS = 2e10;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Refuses more work than some minutes' worth. */
  public static void requireBearable(Portfolio book, RiskSettings settings) {
    settings.requireAtMost(MAX_DRAWS, book);
  }

  /**
   * Values a book at its model's closes, or at the last of {@code later}.
   *
   * @param past where the scenarios' days are found
   */
  public static RiskResult of(
      Portfolio book,
      SavedModel saved,
      @Nullable Prices later,
      List<StressScenario> scenarios,
      @Nullable Prices past) {
    Ledger ledger = new Ledger(book, saved);
    RiskModel model = ledger.model();
    if (later != null) {
      later.addTo(ledger);
    }
    List<String> symbols = ledger.symbols();
    LocalDate date =
        IntStream.range(0, symbols.size())
            .mapToObj(ledger::priced)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    ObjectNode json =
        JsonNodeFactory.instance.objectNode().put("schemaVersion", 1).put("date", date.toString());
    json.setAll(Valuation.of(ledger).toJson());
    json.put("fittedFrom", model.from().toString())
        .put("observations", model.marketReturns().length);
    model.marketParameters().forEach(json.putObject("marketParameters")::put);

    List<String> warnings = new ArrayList<>(saved.warnings());
    warnings.addAll(ledger.doubts());
    if (later != null) {
      warnings.addAll(later.equalRunsFrom(model.date()));
    }
    if (!saved.baseCurrency().isEmpty()) {
      ArrayNode rates = json.put("baseCurrency", saved.baseCurrency()).putArray("rates");
      for (int place = book.positions().size(); place < symbols.size() - 1; place++) {
        rates.addObject().put("symbol", symbols.get(place)).put("price", ledger.price(place));
      }
    }
    for (StressScenario scenario : scenarios) {
      StressResult stress = StressResult.of(scenario, ledger, past);
      json.withArray("stress").add(JSON.<ObjectNode>valueToTree(stress));
      if (!stress.unmatched().isEmpty()) {
        warnings.add(
            "stress scenario %s shocks %s, which the book does not hold"
                .formatted(stress.name(), Printable.listed(stress.unmatched())));
      }
      if (scenario.days() != null && !stress.estimated().isEmpty()) {
        warnings.add(
            "stress scenario %s lacks closes of %s, so those follow the market by their slopes"
                .formatted(stress.name(), Printable.listed(stress.estimated())));
      }
    }
    Map<String, LocalDate> stale = new LinkedHashMap<>();
    IntStream.range(0, symbols.size())
        .filter(place -> ledger.priced(place).isBefore(date))
        .forEach(place -> stale.put(symbols.get(place), ledger.priced(place)));
    stale.keySet().forEach(json.putArray("stale")::add);
    stale.forEach(
        (symbol, last) -> warnings.add(symbol + " is stale: it is valued at its close of " + last));

    ArrayNode filled = json.putArray("filled");
    List<String> names = new ArrayList<>();
    for (AssetModel asset : model.assets()) {
      if (asset.filledDays() > 0) {
        filled.addObject().put("symbol", asset.symbol()).put("days", asset.filledDays());
        names.add(asset.symbol() + " (" + asset.filledDays() + ")");
      }
    }
    if (!names.isEmpty()) {
      warnings.add(
          "of %,d daily returns, some were missing and are filled in from principal components: %s"
              .formatted(model.marketReturns().length, Printable.listed(names)));
    }
    var seen = Arrays.stream(model.marketReturns()).map(Math::expm1).summaryStatistics();
    for (double move : saved.settings().marketMoves()) {
      if (move < 1.5 * seen.getMin() || move > 1.5 * seen.getMax()) {
        warnings.add(
            "the market's days ran from %+.1f%% to %+.1f%%, so the figures for %+.1f%% rest on each position's plain slope"
                .formatted(100 * seen.getMin(), 100 * seen.getMax(), 100 * move));
      }
    }
    warnings.forEach(json.putArray("warnings")::add);
    return new RiskResult(json, warnings);
  }

  /** What a person wants to see. */
  public ObjectNode view() {
    ObjectNode view = json.deepCopy();
    for (JsonNode stress : view.path("stress")) {
      ((ObjectNode) stress)
          .put("worstPosition", stress.at("/positions/0/symbol").asText())
          .retain("name", "profit", "marketMove", "worstPosition");
    }
    return view.retain(
        "portfolio",
        "date",
        "value",
        "grossValue",
        "scenarios",
        "risk",
        "positions",
        "whatIf",
        "baseCurrency",
        "rates",
        "stress",
        "market",
        "stale",
        "filled");
  }
}
