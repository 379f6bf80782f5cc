package io.jumpwatch.schemas.position;

/** A position that cannot be used. It has no stack trace, so a flood of them is cheap. */
public final class PositionFault extends Exception {
  private static final long serialVersionUID = 1L;
  private final String reason;

  /** {@code detail} tells a person the cause and the fix. */
  public PositionFault(String reason, String detail) {
    super(detail, null, false, false);
    this.reason = reason;
  }

  /** Its code in a {@code reject} event. */
  public String reason() {
    return reason;
  }
}
