/** Carries live feeds to the ticks topic. */
@NullMarked
package io.jumpwatch.live.bridge;

import org.jspecify.annotations.NullMarked;
