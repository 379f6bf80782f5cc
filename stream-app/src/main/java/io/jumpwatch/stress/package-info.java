/** The stress model's backtest, under the name that {@code ShockReport} was released with. */
@NullMarked
package io.jumpwatch.stress;

import org.jspecify.annotations.NullMarked;
