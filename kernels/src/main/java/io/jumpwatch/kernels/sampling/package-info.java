/** From ticks to bars. Not exported: the engine's own parts. */
@NullMarked
package io.jumpwatch.kernels.sampling;

import org.jspecify.annotations.NullMarked;
