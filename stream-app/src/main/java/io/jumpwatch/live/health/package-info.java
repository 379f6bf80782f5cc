/** What an operator sees of a running instance: the broker's reach, lag, latency and counts. */
@NullMarked
package io.jumpwatch.live.health;

import org.jspecify.annotations.NullMarked;
