/** ARCH and GARCH models of changing volatility. */
@NullMarked
package io.jumpwatch.models.returns.garch;

import org.jspecify.annotations.NullMarked;
