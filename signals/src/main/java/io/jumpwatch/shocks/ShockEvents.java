package io.jumpwatch.shocks;

import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.MarketFactors;
import io.jumpwatch.kernels.stress.Shock;
import io.jumpwatch.kernels.stress.ShockReading;
import io.jumpwatch.kernels.stress.StressModel;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.event.EventType;
import io.jumpwatch.schemas.factor.FactorUpdate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Describes a market's state as a {@code shock_probability} event. Not thread-safe. */
final class ShockEvents {
  private final StressModel model;
  private final double shockSize;
  private final ShockReading reading = new ShockReading();

  ShockEvents(StressModel model, double shockSize) {
    this.model = model;
    this.shockSize = shockSize;
  }

  /** The event of the update that {@code state} took last. */
  Event of(FactorUpdate update, Factor updated, MarketState state) {
    MarketFactors market = state.factors;
    Map<String, @Nullable Object> used = new LinkedHashMap<>();
    List<String> missing = new ArrayList<>();
    List<String> stale = new ArrayList<>();
    List<String> noRatio = new ArrayList<>();
    for (Factor factor : Factor.values()) {
      String code = factor.code();
      used.put(code, market.isFresh(factor) ? market.value(factor) : null);
      if (!market.isFresh(factor)) {
        (market.has(factor) ? stale : missing).add(code);
        if (factor != Factor.VIX) {
          noRatio.add((market.has(factor) ? "stale_" : "missing_") + code);
        }
      } else if (market.value(factor) <= 0) {
        noRatio.add("non_positive_" + code);
      }
    }
    used.put("yieldRatio", market.hasYieldRatio() ? finite(market.yieldRatio()) : null);
    String id =
        String.join(
            "/",
            EventType.SHOCK_PROBABILITY.code(),
            update.market(),
            Instant.ofEpochSecond(0, update.timeNanos()).toString(),
            updated.code(),
            String.valueOf(state.repeats(updated)));
    return Event.builder(
            EventType.SHOCK_PROBABILITY, id, Instant.ofEpochSecond(0, market.clockNanos()))
        .text("market", update.market())
        .text("horizon", "1d")
        .number("shockSize", shockSize)
        .text("updated", updated.code())
        .object("factors", used)
        .object("up", figures(market, Shock.UP))
        .object("down", figures(market, Shock.DOWN))
        .list("missing", missing)
        .list("stale", stale)
        .list("ratioUnavailable", noRatio)
        .build();
  }

  private Map<String, @Nullable Object> figures(MarketFactors market, Shock direction) {
    model.evaluate(market, direction, shockSize, reading);
    boolean stressed = reading.hasStress();
    Map<String, @Nullable Object> figures = new LinkedHashMap<>();
    figures.put("stress", stressed ? finite(reading.stress()) : null);
    figures.put("intensity", stressed ? finite(reading.intensity()) : null);
    figures.put("weibullProbability", stressed ? finite(reading.weibullProbability()) : null);
    figures.put("expectedSize", stressed ? finite(reading.expectedSize()) : null);
    figures.put("probability", reading.hasProbability() ? finite(reading.probability()) : null);
    return figures;
  }

  private static @Nullable Double finite(double figure) {
    return Double.isFinite(figure) ? figure : null;
  }
}
