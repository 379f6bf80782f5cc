/** Quantile regression of an asset's return on the market's and its square. */
@NullMarked
package io.jumpwatch.models.risk.quantile;

import org.jspecify.annotations.NullMarked;
