/** Works out what the columns of a table mean. */
@NullMarked
package io.jumpwatch.feed.layout;

import org.jspecify.annotations.NullMarked;
