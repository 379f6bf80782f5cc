/** The latency of following an archive. */
@NullMarked
package io.jumpwatch.bench.follow;

import org.jspecify.annotations.NullMarked;
