/** A file that takes its place only once it is whole. */
@NullMarked
package io.jumpwatch.output;

import org.jspecify.annotations.NullMarked;
