/** Subscribing to events. */
@NullMarked
package io.jumpwatch.service.watch;

import org.jspecify.annotations.NullMarked;
