/** Records the ticks topic in an archive. */
@NullMarked
package io.jumpwatch.service.recording;

import org.jspecify.annotations.NullMarked;
