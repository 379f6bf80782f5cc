/** JMH benchmarks of the kernels, and the check that they allocate nothing. */
@NullMarked
package io.jumpwatch.bench.kernel;

import org.jspecify.annotations.NullMarked;
