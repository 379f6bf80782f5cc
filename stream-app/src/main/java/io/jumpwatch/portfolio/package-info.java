/** Books of positions: their files, prices, saved risk models, figures and backtests. */
@NullMarked
package io.jumpwatch.portfolio;

import org.jspecify.annotations.NullMarked;
