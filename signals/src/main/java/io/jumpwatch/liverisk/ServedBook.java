package io.jumpwatch.liverisk;

import io.jumpwatch.config.InputException;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.SavedModel;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A book's settings with the last good model, which outlive each {@link LiveBook}. Thread-safe. */
public final class ServedBook {
  /**
   * Beyond twice the first model's work, what still fits in the time that a transaction was given.
   */
  private static final double SPARE_DRAWS = 5e7;

  private final double maxDraws;
  private LiveSettings settings;
  private @Nullable String fault;

  public ServedBook(LiveSettings settings) {
    this.settings = settings;
    maxDraws = 2 * settings.mostDraws() + SPARE_DRAWS;
  }

  public synchronized LiveSettings settings() {
    return settings;
  }

  /** Why the newest model is not in use; null if it is. */
  public synchronized @Nullable String fault() {
    return fault;
  }

  /**
   * Looks for a newer model. If it is unfit, {@code book} warns of that from now on.
   *
   * @return whether the settings changed, so that the book must be opened again
   */
  public synchronized boolean refresh(LiveBook book) {
    LiveSettings before = settings;
    try {
      SavedModel newest = settings.source().latest();
      if (newest != settings.model()) {
        settings = checked(newest, book.held());
      }
      fault = null;
    } catch (InputException | IllegalArgumentException e) {
      fault =
          "the model of %s stays in use: %s"
              .formatted(settings.model().model().date(), e.getMessage());
    }
    book.warnOfModel(fault);
    return settings != before;
  }

  private LiveSettings checked(SavedModel newest, Portfolio held) {
    if (!newest.baseCurrency().equals(settings.model().baseCurrency())) {
      throw new InputException(
          "the new one has another base currency: check the limits, and restart the service");
    }
    // A model of some other book would make this one's risk vanish.
    Set<String> covered = PricedBook.covered(settings.model());
    newest.assetsOf(
        held.with(
            held.positions().stream().filter(own -> covered.contains(own.symbol())).toList()));
    LiveSettings next =
        new LiveSettings(
            settings.book(),
            newest,
            settings.limits(),
            settings.patience(),
            settings.source(),
            settings.splits());
    if (next.mostDraws() > maxDraws) {
      throw new InputException(
          "the new one takes over twice the work: restart the service to use it");
    }
    next.check();
    return next;
  }
}
