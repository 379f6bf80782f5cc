package io.jumpwatch.portfolio;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.events.Printable;
import io.jumpwatch.models.risk.factormodel.AssetModel;
import io.jumpwatch.models.risk.factormodel.RiskModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A risk model with what is needed to repeat its figures.
 *
 * @param market the symbol under which the market's ticks come
 * @param warnings those of the fit
 * @param baseCurrency what a book is converted into, by rates among the assets; empty for none
 */
public record SavedModel(
    String market,
    RiskSettings settings,
    List<String> warnings,
    RiskModel model,
    String baseCurrency) {
  /** The most returns in a fit: twenty years. */
  public static final int MAX_WINDOW = 5_040;

  public SavedModel {
    if (!Admission.isValidSymbol(market)) {
      throw new InputException("--market-symbol: " + Admission.SYMBOL_RULE);
    }
    warnings = List.copyOf(warnings);
    baseCurrency = Rates.base(baseCurrency);
  }

  /** For books in one currency. */
  public SavedModel(String market, RiskSettings settings, List<String> warnings, RiskModel model) {
    this(market, settings, warnings, model, "");
  }

  /** The same with another base currency. */
  public SavedModel in(String base) {
    return new SavedModel(market, settings, warnings, model, base);
  }

  /**
   * The rates that put a book in the base currency.
   *
   * @throws InputException if the model lacks one, or the book mixes currencies with no base
   */
  public Rates ratesOf(Portfolio book) {
    return new Rates(book, baseCurrency, model.assets().stream().map(AssetModel::symbol).toList());
  }

  /** The same, with another market symbol if one is given, and these settings. */
  public SavedModel with(@Nullable String newMarket, RiskSettings newSettings) {
    return new SavedModel(
        newMarket == null ? market : newMarket, newSettings, warnings, model, baseCurrency);
  }

  /**
   * The model of each position, in order, and then of each rate that they need.
   *
   * @throws InputException naming those that it lacks
   */
  public List<AssetModel> assetsOf(Portfolio book) {
    Map<String, AssetModel> known = new HashMap<>();
    model.assets().forEach(asset -> known.put(asset.symbol(), asset));
    List<String> absent =
        book.symbols().stream().filter(symbol -> !known.containsKey(symbol)).toList();
    if (!absent.isEmpty()) {
      throw new InputException(
          "the risk model has no prices for "
              + Printable.listed(absent)
              + ": spell each as it was fitted, or run 'risk -o' on this portfolio");
    }
    return ratesOf(book).symbols().stream().map(known::get).toList();
  }
}
