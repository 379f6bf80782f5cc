package io.jumpwatch.schemas.position;

/**
 * What a book holds of one symbol from a time on: the whole position, and not a trade.
 *
 * @param timeNanos since the epoch
 * @param quantity shares or contracts; negative if short, and 0 once closed
 */
public record PositionUpdate(long timeNanos, String symbol, double quantity) {}
