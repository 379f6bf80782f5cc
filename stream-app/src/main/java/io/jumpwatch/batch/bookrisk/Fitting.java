package io.jumpwatch.batch.bookrisk;

import io.jumpwatch.config.InputException;
import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.risk.factormodel.AssetModel;
import io.jumpwatch.models.risk.factormodel.History;
import io.jumpwatch.models.risk.factormodel.RiskModel;
import io.jumpwatch.models.risk.factormodel.Window;
import io.jumpwatch.portfolio.RiskSettings;
import io.jumpwatch.portfolio.SavedModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a risk model is fitted.
 *
 * @param window daily returns, or null for those from {@code --from}, else for the default
 * @param scaled see {@link RiskModel#fit}
 */
public record Fitting(@Nullable Integer window, boolean scaled) {
  /** Four years: fifty returns in each tail. */
  public static final int DEFAULT_WINDOW = 1_000;

  public Fitting {
    if (window != null && (window < Window.LEAST_DAYS || window > SavedModel.MAX_WINDOW)) {
      throw new InputException(
          "--window must be from %d to %,d days, not %d"
              .formatted(Window.LEAST_DAYS, SavedModel.MAX_WINDOW, window));
    }
  }

  int days() {
    return window == null ? DEFAULT_WINDOW : window;
  }

  /** Fits at the market's last close. */
  public SavedModel fit(Prices prices, String market, RiskSettings settings) {
    int asked = prices.firstAsked();
    int length = window == null && asked >= 0 ? SavedModel.MAX_WINDOW : days();
    History history = prices.history(Math.max(asked, prices.size() - 1 - length));
    Window returns = Window.of(history, history.dates().size() - 1, length);
    Fit marketFit = RiskModel.fitMarket(history, returns, settings.seed());
    RiskModel fitted = RiskModel.fit(history, returns, marketFit.parameters(), scaled);

    List<AssetModel> assets = new ArrayList<>();
    for (AssetModel asset : fitted.assets()) {
      int place = assets.size();
      assets.add(
          asset.pricedAt(
              prices.traded(place).latest(fitted.date()), prices.lastTraded(place, fitted.date())));
    }
    List<String> warnings = new ArrayList<>(prices.doubts(history));
    marketFit.warnings().forEach(warning -> warnings.add("the market's fit: " + warning));
    return new SavedModel(
        market,
        settings,
        warnings,
        fitted.with(prices.lastTraded(assets.size(), fitted.date()), assets),
        prices.baseCurrency());
  }
}
