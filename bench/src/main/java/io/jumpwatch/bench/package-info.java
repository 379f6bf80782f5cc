/** The benchmarks' command line. */
@NullMarked
package io.jumpwatch.bench;

import org.jspecify.annotations.NullMarked;
