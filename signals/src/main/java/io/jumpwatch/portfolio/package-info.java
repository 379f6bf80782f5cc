/** A book, its model, and its risk at given prices. */
@NullMarked
package io.jumpwatch.portfolio;

import org.jspecify.annotations.NullMarked;
