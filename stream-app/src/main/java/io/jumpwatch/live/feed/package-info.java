/** Carries live feeds to the ticks topic. */
@NullMarked
package io.jumpwatch.live.feed;

import org.jspecify.annotations.NullMarked;
