package io.jumpwatch.feed.stamps;

import io.jumpwatch.feed.text.TextOptions.DateOrder;
import io.jumpwatch.schemas.time.StampScanner;
import java.time.ZoneId;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a file's stamps, in its zone and in any vendor's spelling. Not thread-safe. */
public final class Stamps extends StampScanner {
  private static final Set<String> REGIONS = ZoneId.getAvailableZoneIds();

  private final ZoneId zone;
  private final @Nullable DateOrder order;
  private @Nullable Stamps elsewhere;

  public Stamps(ZoneId zone) {
    this(zone, null);
  }

  /** With no order, a date such as 01/02/2024 is refused. */
  public Stamps(ZoneId zone, @Nullable DateOrder order) {
    super(new ZoneOffsets(zone)::at);
    this.zone = zone;
    this.order = order;
  }

  /** Reads a stamp in any known form into {@link #value}, or returns false. */
  public boolean parse(String text) {
    if (scanWhole(text)) {
      return true;
    }
    String usual = StampSpelling.iso(text, order);
    return usual == null ? parseInRegion(text) : scanWhole(usual);
  }

  /** The zone that ends a stamp such as 20240314 09:30:00 US/Eastern, or null. */
  public static @Nullable ZoneId region(String stamp) {
    int space = stamp.lastIndexOf(' ');
    String id = stamp.substring(space + 1);
    return space > 0 && id.indexOf('/') > 0 && REGIONS.contains(id) ? ZoneId.of(id) : null;
  }

  private boolean parseInRegion(String text) {
    ZoneId region = region(text);
    if (region == null) {
      return false;
    }
    String local = text.substring(0, text.lastIndexOf(' ')).strip();
    if (region(local) != null) {
      return false;
    }
    if (region.equals(zone)) {
      return parse(local);
    }
    if (elsewhere == null || !elsewhere.zone.equals(region)) {
      elsewhere = new Stamps(region, order);
    }
    boolean read = elsewhere.parse(local);
    value = elsewhere.value;
    return read;
  }
}
