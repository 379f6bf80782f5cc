package io.jumpwatch.schemas.tick;

/** A record that cannot be used. It has no stack trace, so a flood of them is cheap. */
public final class TickFault extends Exception {
  private static final long serialVersionUID = 1L;

  private final String reason;

  TickFault(String reason, String detail) {
    super(detail, null, false, false);
    this.reason = reason;
  }

  static TickFault undecodable(String detail) {
    return new TickFault("undecodable", detail);
  }

  static TickFault keyMismatch() {
    return new TickFault("key_mismatch", "the symbol in the value differs from the record's key");
  }

  /** The stable name used in a {@code reject} event. */
  public String reason() {
    return reason;
  }
}
