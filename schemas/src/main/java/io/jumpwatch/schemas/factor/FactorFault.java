package io.jumpwatch.schemas.factor;

/** A factor update that cannot be used. It has no stack trace, so a flood of them is cheap. */
public final class FactorFault extends Exception {
  private static final long serialVersionUID = 1L;

  private final String reason;

  /** A fault whose {@code detail} tells a person the cause and the fix. */
  public FactorFault(String reason, String detail) {
    super(detail, null, false, false);
    this.reason = reason;
  }

  /** The stable name used in a {@code reject} event. */
  public String reason() {
    return reason;
  }
}
