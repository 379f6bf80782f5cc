/** Diagnostics that samplers share. */
@NullMarked
package io.jumpwatch.models.inference.mcmc;

import org.jspecify.annotations.NullMarked;
