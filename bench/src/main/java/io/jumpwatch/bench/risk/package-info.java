/** The speed and the accuracy of portfolio risk. */
@NullMarked
package io.jumpwatch.bench.risk;

import org.jspecify.annotations.NullMarked;
