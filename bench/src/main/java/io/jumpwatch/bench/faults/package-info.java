/** Breaks real processes in mid-stream, and checks that no event is lost or repeated. */
@NullMarked
package io.jumpwatch.bench.faults;

import org.jspecify.annotations.NullMarked;
