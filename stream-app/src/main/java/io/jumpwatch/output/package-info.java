/** Results as a table, JSON Lines, CSV or Parquet, and the file that they go to. */
@NullMarked
package io.jumpwatch.output;

import org.jspecify.annotations.NullMarked;
