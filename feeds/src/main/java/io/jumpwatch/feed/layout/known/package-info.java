/** The header names and the named layouts that are known, as data. */
@NullMarked
package io.jumpwatch.feed.layout.known;

import org.jspecify.annotations.NullMarked;
