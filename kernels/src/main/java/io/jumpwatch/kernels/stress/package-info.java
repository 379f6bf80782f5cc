/** Evaluates a fitted shock model without allocating. Not exported. */
@NullMarked
package io.jumpwatch.kernels.stress;

import org.jspecify.annotations.NullMarked;
