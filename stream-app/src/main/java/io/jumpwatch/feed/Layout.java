package io.jumpwatch.feed;

import java.time.ZoneId;
import java.util.List;

/**
 * What was understood of a file: all that a {@link RowParser} needs to read any of its lines.
 *
 * @param roles one for each column
 * @param symbol the symbol of every row, where no column has that role
 * @param zone the zone of stamps that carry none
 * @param zoneAssumed whether neither the user nor the header gave that zone
 */
record Layout(char separator, List<Role> roles, String symbol, ZoneId zone, boolean zoneAssumed) {
  /** What a column holds. */
  enum Role {
    TIME,
    SYMBOL,
    PRICE,
    BID,
    ASK,
    SIZE,
    UNUSED
  }

  boolean has(Role role) {
    return roles.contains(role);
  }
}
