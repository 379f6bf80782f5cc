package io.jumpwatch.stress;

import io.jumpwatch.config.InputException;
import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.MarketFactors;
import io.jumpwatch.kernels.stress.Shock;
import io.jumpwatch.kernels.stress.ShockReading;
import io.jumpwatch.models.shock.forecast.Scorecard;
import io.jumpwatch.shocks.FactorRules;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A model's daily forecasts beside what followed. Immutable.
 *
 * @param days those with a fresh VIX and a next close: at least one
 */
public record Backtest(FittedModel model, double shockSize, List<Day> days, List<String> warnings) {
  /** With fewer shocks than this, one of them moves a score by much. */
  private static final int FEW_SHOCKS = 10;

  /** The forecasts at one close, and the simple return from it to the next. */
  public record Day(LocalDate date, double nextReturn, Forecast up, Forecast down) {
    /** The forecast of one direction. */
    public Forecast of(Shock direction) {
      return direction == Shock.UP ? up : down;
    }
  }

  /** Both probabilities of one direction; the paper's needs a yield ratio. */
  public record Forecast(double probability, OptionalDouble weibullProbability, boolean happened) {}

  /** Which of a forecast's probabilities to score. */
  public enum Kind {
    CALIBRATED("probability"),
    WEIBULL("weibullProbability");

    private final String field;

    Kind(String field) {
      this.field = field;
    }

    /** Its name in events. */
    public String field() {
      return field;
    }

    private OptionalDouble of(Forecast forecast) {
      return this == WEIBULL
          ? forecast.weibullProbability()
          : OptionalDouble.of(forecast.probability());
    }
  }

  /**
   * Forecasts each day of the history. The last has no outcome within it, and is left out.
   *
   * @throws InputException if no day is left
   */
  public static Backtest run(FittedModel model, FactorHistory history, double shockSize) {
    FactorRules.shockSize(shockSize);
    List<Day> days = new ArrayList<>();
    history.walk(
        (day, market, next) -> {
          if (next != null && market.isFresh(Factor.VIX)) {
            double move = next.close() / day.close() - 1;
            Forecast up = forecast(model, market, Shock.UP, shockSize, move > shockSize);
            Forecast down = forecast(model, market, Shock.DOWN, shockSize, move < -shockSize);
            days.add(new Day(day.date(), move, up, down));
          }
        });
    if (days.isEmpty()) {
      throw new InputException(
          "too little history: no day has both a VIX and a next close; widen --from and --to");
    }
    List<String> warnings = new ArrayList<>(model.cautions(history));
    FittedModel.Sample fitted = model.sample();
    long seen =
        days.stream()
            .filter(day -> !day.date().isBefore(fitted.from()) && day.date().isBefore(fitted.to()))
            .count();
    if (seen > 0) {
      warnings.add(
          ("%,d of the %,d days overlap those fitted, %s to %s, which flatters the scores: fit on"
                  + " earlier years, or give a later --from")
              .formatted(seen, days.size(), fitted.from(), fitted.to()));
    }
    for (Shock direction : Shock.values()) {
      long shocks = days.stream().filter(day -> day.of(direction).happened()).count();
      if (shocks < FEW_SHOCKS) {
        warnings.add(
            "only %d %s shock(s) happened, too few to judge by"
                .formatted(shocks, direction.name().toLowerCase(Locale.ROOT)));
      }
    }
    return new Backtest(model, shockSize, List.copyOf(days), List.copyOf(warnings));
  }

  private static Forecast forecast(
      FittedModel model, MarketFactors market, Shock direction, double size, boolean happened) {
    ShockReading reading = new ShockReading();
    model.evaluation().evaluate(market, direction, size, reading);
    OptionalDouble weibull =
        reading.hasStress()
            ? OptionalDouble.of(reading.weibullProbability())
            : OptionalDouble.empty();
    return new Forecast(reading.probability(), weibull, happened);
  }

  /** The scores against the fitting years' base rate, if any day has this probability. */
  public Optional<Scorecard> score(Shock direction, Kind kind) {
    List<Forecast> made =
        days.stream().map(day -> day.of(direction)).filter(f -> kind.of(f).isPresent()).toList();
    double[] forecasts = new double[made.size()];
    boolean[] happened = new boolean[made.size()];
    for (int i = 0; i < forecasts.length; i++) {
      forecasts[i] = kind.of(made.get(i)).orElseThrow();
      happened[i] = made.get(i).happened();
    }
    double baseRate = model.baseRates().beyond(direction, shockSize);
    return made.isEmpty()
        ? Optional.empty()
        : Optional.of(Scorecard.of(forecasts, happened, baseRate));
  }
}
