/** Recent events and bars of every symbol, read back from the event topics. */
@NullMarked
package io.jumpwatch.web.board;

import org.jspecify.annotations.NullMarked;
