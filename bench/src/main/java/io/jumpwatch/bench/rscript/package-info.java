/** Runs baselines in R. */
@NullMarked
package io.jumpwatch.bench.rscript;

import org.jspecify.annotations.NullMarked;
