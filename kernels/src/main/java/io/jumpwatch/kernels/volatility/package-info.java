/** Estimators of ordinary volatility. Not exported: the engine's own parts. */
@NullMarked
package io.jumpwatch.kernels.volatility;

import org.jspecify.annotations.NullMarked;
