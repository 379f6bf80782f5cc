package io.jumpwatch.models.catalog;

import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.gammajump.GammaJump;
import java.util.List;

/** The models. A new one is its package and one line here. */
public final class Catalog {
  private static final List<Model> MODELS =
      List.of(
          // Returns with jumps
          new GammaJump()

          // Returns without jumps

          // Returns with changing volatility

          // Levels
          );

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
