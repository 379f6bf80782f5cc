package io.jumpwatch.models.fit;

import java.util.List;
import java.util.Map;
import org.hipparchus.random.RandomGenerator;

/** A time-series model that can be fitted and simulated. Thread-safe. */
public interface Model {
  /** What a model is fitted to. */
  enum Data {
    LOG_RETURNS,
    LEVELS,
    /** Two series on the same dates: a short rate, then a long one. */
    TWO_LEVELS,
    /** Log returns on the same dates: an asset's, then the market's. */
    RETURNS_ON_MARKET
  }

  /** A choice of this model alone, given on the command line as {@code --name VALUE}. */
  record Setting(String name, String valueLabel, String description) {}

  /** The name on the command line and in a fit. */
  String name();

  Data data();

  /** The ways to estimate it; the first is the default. */
  List<String> methods();

  default List<Setting> settings() {
    return List.of();
  }

  /**
   * Estimates the model. Doubts about a result go in its warnings.
   *
   * @throws IllegalArgumentException if the data or a setting rules out a fit; the message names
   *     the cause and the fix
   */
  Fit fit(Request request);

  /**
   * A path that starts where the fitted series ended.
   *
   * @param parameters the fit's own, or one of its draws
   * @throws IllegalArgumentException if a parameter is missing or impossible
   */
  Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random);

  /** The density of one log return, for a plot; NaN where the model has no such closed form. */
  default double density(Fit fit, double logReturn) {
    return Double.NaN;
  }
}
