package io.jumpwatch.schemas.position;

import org.jspecify.annotations.Nullable;

/**
 * One record of the positions topic: a position, a split, or a split and the position after it.
 *
 * @param timeNanos since the epoch
 */
public record PositionRecord(
    long timeNanos,
    String symbol,
    @Nullable PositionUpdate position,
    @Nullable DeclaredSplit split) {}
