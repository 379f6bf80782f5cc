/** Finds ticks in a firm's or a venue's own messages, by JSON Pointers. */
@NullMarked
package io.jumpwatch.connectors.mapping;

import org.jspecify.annotations.NullMarked;
