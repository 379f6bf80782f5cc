package io.jumpwatch.schemas.tick;

/** What a print's conditions make of it. Of two that apply, the later constant holds. */
public enum Sale {
  /** It sets the last price. */
  REGULAR,
  /**
   * Form T: it was made before or after the session, in a market too thin to set the last price.
   */
  EXTENDED_HOURS,
  /** It sets the last price, and is a closing auction's. */
  CLOSING,
  /** It is too small to set the last price. */
  ODD_LOT,
  /** Its price is of another time or on other terms, as an average or a late report is. */
  INELIGIBLE,
  /** It was cancelled, replaced or marked as suspect. */
  WITHDRAWN;

  /** Whether the print tells the market's price. */
  public boolean isPrice() {
    return this == REGULAR || this == CLOSING;
  }

  /** The verdict on a print to which both apply. */
  public Sale and(Sale other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The {@link Marks} that it gives a tick. */
  public int marks() {
    return this == CLOSING ? Marks.CLOSING_PRINT : Marks.NONE;
  }
}
