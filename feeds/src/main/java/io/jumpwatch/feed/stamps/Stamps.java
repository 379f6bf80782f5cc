package io.jumpwatch.feed.stamps;

import io.jumpwatch.feed.text.TextOptions.DateOrder;
import io.jumpwatch.schemas.time.StampScanner;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Reads a file's stamps, in its zone and in any vendor's spelling. Not thread-safe. */
public final class Stamps extends StampScanner {
  private final @Nullable DateOrder order;

  public Stamps(ZoneId zone) {
    this(zone, null);
  }

  /** With no order, a date such as 01/02/2024 is refused. */
  public Stamps(ZoneId zone, @Nullable DateOrder order) {
    super(new ZoneOffsets(zone)::at);
    this.order = order;
  }

  /** Reads a stamp in any known form into {@link #value}, or returns false. */
  public boolean parse(String text) {
    if (scanWhole(text)) {
      return true;
    }
    String usual = StampSpelling.iso(text, order);
    return usual != null && scanWhole(usual);
  }
}
