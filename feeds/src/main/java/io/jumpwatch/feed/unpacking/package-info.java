/** From a file to UTF-8 bytes: compression, zip entries and encodings. */
@NullMarked
package io.jumpwatch.feed.unpacking;

import org.jspecify.annotations.NullMarked;
