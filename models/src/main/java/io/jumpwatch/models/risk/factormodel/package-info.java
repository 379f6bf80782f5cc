/** Portfolio risk by factor model quantile simulation (Han, 2016). */
@NullMarked
package io.jumpwatch.models.risk.factormodel;

import org.jspecify.annotations.NullMarked;
