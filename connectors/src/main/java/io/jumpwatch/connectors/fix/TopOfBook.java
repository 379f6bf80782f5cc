package io.jumpwatch.connectors.fix;

import io.jumpwatch.connectors.fix.Refresh.Entry;
import io.jumpwatch.connectors.mapping.Trade;
import java.util.List;
import quickfix.field.MDEntryType;

/** One symbol's best bid and offer, whose mid is the tick. Not thread-safe. */
final class TopOfBook implements Instrument {
  private final String symbol;
  private final Side bid = new Side(MDEntryType.BID, 1);
  private final Side offer = new Side(MDEntryType.OFFER, -1);

  TopOfBook(String symbol) {
    this.symbol = symbol;
  }

  /** One tick a message, so that a mid is never made of one new side and one about to change. */
  @Override
  public List<Trade> read(List<Entry> entries, boolean snapshot) {
    if (snapshot) {
      interrupt();
    }
    long timeNanos = Long.MIN_VALUE;
    for (Entry entry : entries) {
      if (bid.apply(entry, snapshot) || offer.apply(entry, snapshot)) {
        // A snapshot's quotes stand now, however long ago they were made.
        timeNanos = Math.max(timeNanos, snapshot ? entry.sentNanos() : entry.timeNanos());
      }
    }
    return timeNanos != Long.MIN_VALUE && bid.price > 0 && offer.price >= bid.price
        ? List.of(Instrument.tick(symbol, timeNanos, (bid.price + offer.price) / 2, Double.NaN))
        : List.of();
  }

  @Override
  public void interrupt() {
    bid.price = Double.NaN;
    offer.price = Double.NaN;
  }

  private static final class Side {
    private final char type;
    private final int better;
    private double price = Double.NaN;
    private String id = "";

    Side(char type, int better) {
      this.type = type;
      this.better = better;
    }

    /** Whether the entry concerned this side. */
    boolean apply(Entry entry, boolean snapshot) {
      boolean named = !id.isEmpty() && id.equals(entry.id());
      if (!entry.is(type) && !(named && !entry.fields().containsKey(MDEntryType.FIELD))) {
        return false;
      }
      double quoted = entry.price();
      if (entry.isDelete()) {
        // The old best may be deleted after the new one has come.
        if (Double.isNaN(quoted) ? named || entry.id().isEmpty() : quoted == price) {
          price = Double.NaN;
        }
      } else if (!Double.isNaN(quoted) && !(snapshot && better * (quoted - price) < 0)) {
        price = quoted;
        id = entry.id();
      }
      return true;
    }
  }
}
