/** Jumps that several symbols of a group make in the same bar. */
@NullMarked
package io.jumpwatch.cojump;

import org.jspecify.annotations.NullMarked;
