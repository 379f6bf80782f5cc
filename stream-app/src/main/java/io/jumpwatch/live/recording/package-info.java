/** Records the ticks topic in an archive. */
@NullMarked
package io.jumpwatch.live.recording;

import org.jspecify.annotations.NullMarked;
