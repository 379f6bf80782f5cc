package io.jumpwatch.stress;

import static io.jumpwatch.schemas.factor.FactorJson.closeNanos;

import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.MarketFactors;
import io.jumpwatch.schemas.factor.FactorUpdate;
import java.time.LocalDate;
import java.util.List;

/**
 * One trading day of the index, and the news since the day before.
 *
 * @param values the latest of each factor that has a new one, with the index last
 * @param warmUp whether the day precedes those asked for
 */
public record FactorDay(LocalDate date, List<Value> values, boolean warmUp) {
  /** A factor's value, and the day on which it became known. */
  record Value(Factor factor, LocalDate asOf, double value) {}

  /** The index's close. */
  public double close() {
    return values.get(values.size() - 1).value();
  }

  /** The day's records for the factors topic, all stamped at its close. */
  List<FactorUpdate> updates(String market) {
    return values.stream()
        .map(
            value ->
                new FactorUpdate(
                    market,
                    closeNanos(date),
                    value.factor().code(),
                    value.value(),
                    closeNanos(value.asOf()),
                    value.factor() == Factor.BOND_YIELD,
                    warmUp))
        .toList();
  }

  /** Whether {@code next} is near enough to be the next close, and not the far side of a hole. */
  boolean leadsTo(FactorDay next) {
    return !next.date.isAfter(date.plusDays(Factor.INDEX.maxAgeDays()));
  }

  /** Brings the market up to this day's close. */
  void applyTo(MarketFactors market) {
    for (Value value : values) {
      market.update(value.factor(), closeNanos(value.asOf()), value.value());
    }
  }
}
