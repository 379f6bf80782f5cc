package io.jumpwatch.liverisk;

import io.jumpwatch.config.InputException;
import io.jumpwatch.portfolio.Valuation;
import java.util.function.ToDoubleFunction;

/** The most that a book's headline figure may be, in money. */
public record Limit(Measure measure, double amount) {
  /** Below the limit, so that a figure that hovers at it alerts once. */
  private static final double CLEAR = 0.95;

  /** What is limited. A store keeps the ordinals. */
  public enum Measure {
    VALUE_AT_RISK("valueAtRisk", "--var-limit", Valuation.Risk::valueAtRisk),
    EXPECTED_SHORTFALL("expectedShortfall", "--es-limit", Valuation.Risk::expectedShortfall);

    final String field;
    private final String flag;
    private final ToDoubleFunction<Valuation.Risk> figure;

    Measure(String field, String flag, ToDoubleFunction<Valuation.Risk> figure) {
      this.field = field;
      this.flag = flag;
      this.figure = figure;
    }
  }

  public Limit {
    if (!(amount > 0 && Double.isFinite(amount))) {
      throw new InputException(measure.flag + " must be a positive amount of money, not " + amount);
    }
  }

  double figure(Valuation valuation) {
    return measure.figure.applyAsDouble(valuation.headline());
  }

  boolean isPassed(Valuation valuation) {
    return figure(valuation) > amount;
  }

  /** Whether the figure has fallen far enough for the next breach to be news. */
  boolean isCleared(Valuation valuation) {
    return figure(valuation) <= CLEAR * amount;
  }
}
