/** A book's risk from files of closes, and its backtest. */
@NullMarked
package io.jumpwatch.batch.bookrisk;

import org.jspecify.annotations.NullMarked;
