/** Lines, cells and numbers of delimited text. */
@NullMarked
package io.jumpwatch.feed.text;

import org.jspecify.annotations.NullMarked;
