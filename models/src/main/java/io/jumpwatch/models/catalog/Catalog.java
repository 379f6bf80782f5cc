package io.jumpwatch.models.catalog;

import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.har.Har;
import io.jumpwatch.models.returns.gammajump.GammaJump;
import io.jumpwatch.models.returns.garch.Garch;
import io.jumpwatch.models.returns.gbm.Gbm;
import io.jumpwatch.models.returns.merton.Merton;
import io.jumpwatch.models.reversion.Autoregression;
import io.jumpwatch.models.reversion.Cir;
import io.jumpwatch.models.reversion.LogVasicek;
import io.jumpwatch.models.reversion.TwoFactorVasicek;
import io.jumpwatch.models.reversion.Vasicek;
import io.jumpwatch.models.risk.quantile.MarketQuantile;
import io.jumpwatch.models.svjd.Svjd;
import java.util.List;

/** The models. A new one is its package and one line here. */
public final class Catalog {
  private static final List<Model> MODELS =
      List.of(
          // Returns with jumps
          new Merton(),
          new GammaJump(),

          // Returns without jumps
          new Gbm(),

          // Returns with changing volatility
          new Garch(),
          new Svjd(),

          // Returns beside the market's
          new MarketQuantile(),
          // Levels
          new Autoregression(),
          new Vasicek(),
          new LogVasicek(),
          new TwoFactorVasicek(),
          new Cir(),

          // Realised variance
          new Har());

  private Catalog() {}

  public static List<Model> all() {
    return MODELS;
  }

  /**
   * The model of this name.
   *
   * @throws IllegalArgumentException if there is none; the message lists the names
   */
  public static Model named(String name) {
    return MODELS.stream()
        .filter(model -> model.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown model '"
                        + name
                        + "': use one of "
                        + MODELS.stream().map(Model::name).toList()));
  }
}
