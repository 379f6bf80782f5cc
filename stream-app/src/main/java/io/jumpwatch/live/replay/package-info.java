/** Publishing ticks. */
@NullMarked
package io.jumpwatch.live.replay;

import org.jspecify.annotations.NullMarked;
