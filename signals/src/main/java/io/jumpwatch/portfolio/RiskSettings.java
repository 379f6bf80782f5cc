package io.jumpwatch.portfolio;

import io.jumpwatch.config.InputException;
import io.jumpwatch.models.risk.factormodel.Losses;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/**
 * Which figures to simulate. The first level and the first horizon are the headline.
 *
 * @param horizons in trading days
 * @param marketMoves the market's simple returns over one day, for "what if"
 */
public record RiskSettings(
    List<Double> levels,
    List<Integer> horizons,
    List<Double> marketMoves,
    int scenarios,
    long seed) {
  /** What the flags change. */
  public static final RiskSettings DEFAULT =
      new RiskSettings(List.of(0.99, 0.95), List.of(1), List.of(-0.05), 100_000, 1);

  /** Enough for a mean and a 90% range. */
  static final int WHAT_IF_SCENARIOS = 10_000;

  private static final int MAX_SCENARIOS = 10_000_000;
  private static final int MAX_HORIZON = 260;
  private static final int MAX_CHOICES = 10;

  public RiskSettings {
    levels =
        checked(
            levels,
            level -> level >= 0.5 && level <= 0.9999,
            "a --level is a fraction from 0.5 to 0.9999, such as 0.99");
    horizons =
        checked(
            horizons,
            days -> days >= 1 && days <= MAX_HORIZON,
            "a --horizon is from 1 to " + MAX_HORIZON + " days");
    marketMoves =
        checked(
            marketMoves,
            move -> Math.abs(move) <= 0.5,
            "a --what-if is a fraction from -0.5 to 0.5, such as -0.05");
    long least = (long) Math.ceil(Losses.LEAST_IN_TAIL / (1 - Collections.max(levels)) - 1e-6);
    if (scenarios < least || scenarios > MAX_SCENARIOS) {
      throw new InputException(
          "--scenarios must be from %,d to %,d at the level %s, not %,d"
              .formatted(least, MAX_SCENARIOS, Collections.max(levels), scenarios));
    }
  }

  private static <T> List<T> checked(List<T> given, Predicate<T> allowed, String rule) {
    List<T> distinct = given.stream().distinct().toList();
    if (distinct.isEmpty() || distinct.size() > MAX_CHOICES) {
      throw new InputException(rule + ": give 1 to " + MAX_CHOICES + " of them");
    }
    for (T value : distinct) {
      if (!allowed.test(value)) {
        throw new InputException(rule + ", not " + value);
      }
    }
    return distinct;
  }

  /** Refuses a book for which one valuation would draw more than this many daily returns. */
  public void requireAtMost(double limit, Portfolio book) {
    requireAtMost(limit, draws(book));
  }

  /** How many daily returns one valuation draws. */
  public double draws(Portfolio book) {
    double days = horizons.stream().mapToInt(each -> each).sum();
    return (scenarios * days + WHAT_IF_SCENARIOS * marketMoves.size())
        * (book.positions().size() + 1);
  }

  public static void requireAtMost(double limit, double draws) {
    if (draws > limit) {
      throw new InputException(
          "scenarios times days times positions come to %,.0f, past the limit of %,.0f: ask for fewer --scenarios or days"
              .formatted(draws, limit));
    }
  }
}
