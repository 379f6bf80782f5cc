/** The engine: ticks in, jump alerts out. Start at {@link JumpDetector}. */
@NullMarked
package io.jumpwatch.kernels.jump;

import org.jspecify.annotations.NullMarked;
