package io.jumpwatch.liverisk;

import io.jumpwatch.portfolio.SavedModel;

/** Where a live book's model comes from. */
@FunctionalInterface
public interface ModelSource {
  /**
   * The newest model: the same object for as long as it is unchanged.
   *
   * @throws InputException for as long as the newest cannot be read
   */
  SavedModel latest();
}
