/** The engine run over files, with no broker. */
@NullMarked
package io.jumpwatch.batch.backfill;

import org.jspecify.annotations.NullMarked;
