package io.jumpwatch.models.shock.intensity;

/** The data cannot support one candidate of the search, though it may support another. */
final class UnfittableException extends Exception {
  private static final long serialVersionUID = 1L;

  UnfittableException(String reason) {
    super(reason);
  }
}
