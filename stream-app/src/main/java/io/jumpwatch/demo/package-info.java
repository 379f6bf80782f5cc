/** A simulated market, streamed through the real service. */
@NullMarked
package io.jumpwatch.demo;

import org.jspecify.annotations.NullMarked;
