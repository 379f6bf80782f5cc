/** The gamma-jump random walk of Ronkainen and Alho (2009). */
@NullMarked
package io.jumpwatch.models.returns.gammajump;

import org.jspecify.annotations.NullMarked;
