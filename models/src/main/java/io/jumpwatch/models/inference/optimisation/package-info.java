/** Maximises a log-likelihood within bounds. */
@NullMarked
package io.jumpwatch.models.inference.optimisation;

import org.jspecify.annotations.NullMarked;
