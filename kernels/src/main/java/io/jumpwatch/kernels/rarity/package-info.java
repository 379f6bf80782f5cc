/** How rare an event is, by its own symbol's history. */
@NullMarked
package io.jumpwatch.kernels.rarity;

import org.jspecify.annotations.NullMarked;
