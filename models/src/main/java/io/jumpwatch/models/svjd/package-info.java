/** The stochastic-volatility jump diffusion: its sampler, its variance filter and its paths. */
@NullMarked
package io.jumpwatch.models.svjd;

import org.jspecify.annotations.NullMarked;
