/** Tick files in, batches of ticks out. */
@NullMarked
package io.jumpwatch.feed;

import org.jspecify.annotations.NullMarked;
