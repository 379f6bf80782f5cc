/** The shock model over files: daily factors, model files, fitting, scoring and backtests. */
@NullMarked
package io.jumpwatch.batch.shockmodel;

import org.jspecify.annotations.NullMarked;
