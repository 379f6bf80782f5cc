/** Publishing ticks. */
@NullMarked
package io.jumpwatch.service.replay;

import org.jspecify.annotations.NullMarked;
