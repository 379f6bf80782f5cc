package io.jumpwatch.connectors.decoding;

/** A message that will never be readable. It has no stack trace, so a flood of them is cheap. */
public final class Undecodable extends Exception {
  private static final long serialVersionUID = 1L;
  private final String reason;

  Undecodable(String detail) {
    this("undecodable", detail);
  }

  Undecodable(String reason, String detail) {
    super(detail, null, false, false);
    this.reason = reason;
  }

  /** The stable name used in a {@code reject} event. */
  public String reason() {
    return reason;
  }
}
