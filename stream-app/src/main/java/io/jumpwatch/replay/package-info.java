/** Publishing ticks. */
@NullMarked
package io.jumpwatch.replay;

import org.jspecify.annotations.NullMarked;
