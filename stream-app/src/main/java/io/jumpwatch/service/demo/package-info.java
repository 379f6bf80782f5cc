/** A simulated market, streamed through the real service. */
@NullMarked
package io.jumpwatch.service.demo;

import org.jspecify.annotations.NullMarked;
