/** Seeded paths of a fitted model, and their risk figures. */
@NullMarked
package io.jumpwatch.models.fit.simulation;

import org.jspecify.annotations.NullMarked;
