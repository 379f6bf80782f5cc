/** A book that is revalued at each bar's close, and its limits. No Kafka. */
@NullMarked
package io.jumpwatch.liverisk;

import org.jspecify.annotations.NullMarked;
