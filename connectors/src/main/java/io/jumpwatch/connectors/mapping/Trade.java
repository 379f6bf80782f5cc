package io.jumpwatch.connectors.mapping;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * One mapped record.
 *
 * @param price or the mid of a quote; unchecked, since the engine judges prices
 * @param size NaN if there is none
 * @param id the venue's number for it, which rises within a symbol; {@link #NO_ID} if there is none
 * @param conditions its sale conditions as the record has them; a missing node if there are none
 */
public record Trade(
    String symbol, long timeNanos, double price, double size, long id, JsonNode conditions) {
  /** In place of an id. */
  public static final long NO_ID = -1;
}
