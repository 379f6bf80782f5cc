/** Subscribing to events. */
@NullMarked
package io.jumpwatch.watch;

import org.jspecify.annotations.NullMarked;
