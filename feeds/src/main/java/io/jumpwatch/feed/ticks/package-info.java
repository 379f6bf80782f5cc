/** Ticks from many files, parsed in parallel and merged in time order. */
@NullMarked
package io.jumpwatch.feed.ticks;

import org.jspecify.annotations.NullMarked;
