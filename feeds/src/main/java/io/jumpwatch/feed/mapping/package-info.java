/** Finds ticks in a firm's or a venue's own messages, by JSON Pointers. */
@NullMarked
package io.jumpwatch.feed.mapping;

import org.jspecify.annotations.NullMarked;
