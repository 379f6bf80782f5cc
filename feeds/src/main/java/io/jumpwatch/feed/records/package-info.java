/** Files of named records: JSON and Parquet. */
@NullMarked
package io.jumpwatch.feed.records;

import org.jspecify.annotations.NullMarked;
