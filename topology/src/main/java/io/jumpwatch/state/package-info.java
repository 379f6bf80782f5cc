/** Learnt state in a file, for a warm start. */
@NullMarked
package io.jumpwatch.state;

import org.jspecify.annotations.NullMarked;
