/** Records of the ticks topic, as JSON and as SBE. */
@NullMarked
package io.jumpwatch.schemas.tick;

import org.jspecify.annotations.NullMarked;
