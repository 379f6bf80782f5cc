/** False alerts and power of the detector on simulated markets. */
@NullMarked
package io.jumpwatch.bench.accuracy;

import org.jspecify.annotations.NullMarked;
