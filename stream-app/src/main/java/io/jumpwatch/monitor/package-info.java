/** What an operator sees of a running instance: the broker's reach, lag, latency and counts. */
@NullMarked
package io.jumpwatch.monitor;

import org.jspecify.annotations.NullMarked;
