package io.jumpwatch.connectors.fix;

import com.fasterxml.jackson.databind.node.MissingNode;
import io.jumpwatch.connectors.fix.Refresh.Entry;
import io.jumpwatch.connectors.mapping.Trade;
import java.util.List;

/** Turns one symbol's entries into ticks. Not thread-safe. */
interface Instrument {
  /** The ticks that are new in the entries of one message, in order. */
  List<Trade> read(List<Entry> entries, boolean snapshot);

  /** Messages were lost. */
  void interrupt();

  /** FIX ids are text and need not rise, so the tick has none. */
  static Trade tick(String symbol, long timeNanos, double price, double size) {
    return new Trade(symbol, timeNanos, price, size, Trade.NO_ID, MissingNode.getInstance());
  }
}
