/** Columns of dated values. */
@NullMarked
package io.jumpwatch.feed.series;

import org.jspecify.annotations.NullMarked;
