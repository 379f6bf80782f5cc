/** Cells and numbers as people write them. */
@NullMarked
package io.jumpwatch.feed.text;

import org.jspecify.annotations.NullMarked;
