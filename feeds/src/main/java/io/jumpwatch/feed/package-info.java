/**
 * Files in, ticks, series and books out. {@link io.jumpwatch.feed.TickFiles} is the way in for a
 * program. A byte travels through {@code unpacking}, then {@code text} or {@code records}, then
 * {@code layout} with {@code stamps}, and ends in {@code ticks}, {@code series} or {@code books}.
 */
@NullMarked
package io.jumpwatch.feed;

import org.jspecify.annotations.NullMarked;
