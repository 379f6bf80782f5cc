/** Geometric Brownian motion. */
@NullMarked
package io.jumpwatch.models.returns.gbm;

import org.jspecify.annotations.NullMarked;
