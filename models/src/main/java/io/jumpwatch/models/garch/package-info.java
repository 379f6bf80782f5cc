/** ARCH and GARCH models of changing volatility. */
@NullMarked
package io.jumpwatch.models.garch;

import org.jspecify.annotations.NullMarked;
