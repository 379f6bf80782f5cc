/** A simulated market, streamed through the real service. */
@NullMarked
package io.jumpwatch.live.demo;

import org.jspecify.annotations.NullMarked;
