/** Dates and times as files spell them. */
@NullMarked
package io.jumpwatch.feed.stamps;

import org.jspecify.annotations.NullMarked;
