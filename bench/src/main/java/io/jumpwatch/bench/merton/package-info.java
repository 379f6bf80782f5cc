/** The simulation study of the Merton estimators. */
@NullMarked
package io.jumpwatch.bench.merton;

import org.jspecify.annotations.NullMarked;
