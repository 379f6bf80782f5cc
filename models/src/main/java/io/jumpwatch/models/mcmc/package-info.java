/** Diagnostics that samplers share. */
@NullMarked
package io.jumpwatch.models.mcmc;

import org.jspecify.annotations.NullMarked;
