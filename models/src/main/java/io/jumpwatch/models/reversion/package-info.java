/** Levels that revert to a mean: autoregression, the Vasicek family and Cox-Ingersoll-Ross. */
@NullMarked
package io.jumpwatch.models.reversion;

import org.jspecify.annotations.NullMarked;
