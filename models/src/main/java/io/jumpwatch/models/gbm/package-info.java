/** Geometric Brownian motion. */
@NullMarked
package io.jumpwatch.models.gbm;

import org.jspecify.annotations.NullMarked;
