/** The shock model over files: daily factors, model files, fitting, scoring and backtests. */
@NullMarked
package io.jumpwatch.stress;

import org.jspecify.annotations.NullMarked;
