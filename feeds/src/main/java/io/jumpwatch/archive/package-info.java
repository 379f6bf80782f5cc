/** The tick store: a Chronicle Queue whose excerpts are SBE batches of ticks. */
@NullMarked
package io.jumpwatch.archive;

import org.jspecify.annotations.NullMarked;
