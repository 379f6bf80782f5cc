/** Books of positions. */
@NullMarked
package io.jumpwatch.feed.books;

import org.jspecify.annotations.NullMarked;
