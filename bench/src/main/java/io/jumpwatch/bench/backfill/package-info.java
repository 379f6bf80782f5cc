/** Whole-process backfill speed beside DuckDB's. */
@NullMarked
package io.jumpwatch.bench.backfill;

import org.jspecify.annotations.NullMarked;
