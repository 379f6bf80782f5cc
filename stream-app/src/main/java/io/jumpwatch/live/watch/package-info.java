/** Subscribing to events. */
@NullMarked
package io.jumpwatch.live.watch;

import org.jspecify.annotations.NullMarked;
