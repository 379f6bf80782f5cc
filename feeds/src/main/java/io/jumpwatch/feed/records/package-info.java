/** Delimited text, JSON, Parquet and workbooks, each as blocks of rows with typed columns. */
@NullMarked
package io.jumpwatch.feed.records;

import org.jspecify.annotations.NullMarked;
