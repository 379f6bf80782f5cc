package io.jumpwatch.liverisk;

import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.SavedModel;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A book to revalue live.
 *
 * @param patience how long a valuation waits for a silent symbol
 */
public record LiveSettings(
    Portfolio book, SavedModel model, List<Limit> limits, Duration patience) {
  /** Longer than a quiet symbol's bar takes to close. */
  public static final int DEFAULT_PATIENCE_SECONDS = 10;

  /** Ten to twenty seconds of one core. A valuation must fit in a Kafka transaction. */
  private static final double MAX_DRAWS = 2.5e8;

  /** Refuses a model that lacks a position, and too much work for one bar. */
  public LiveSettings {
    limits = List.copyOf(limits);
    model.assetsOf(book);
    model.settings().requireAtMost(MAX_DRAWS, book);
  }

  /** For a person. */
  public String describe() {
    return "Revaluing %s: %,d positions and the market %s, from the closes of %s; %s."
        .formatted(
            book.name(),
            book.positions().size(),
            model.market(),
            model.model().date(),
            limits.isEmpty()
                ? "no --var-limit or --es-limit, so no limit_breach"
                : limits.stream()
                    .map(
                        limit ->
                            "%s at most %,.2f".formatted(limit.measure().field, limit.amount()))
                    .collect(Collectors.joining(", ")));
  }
}
