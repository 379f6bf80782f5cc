package io.jumpwatch.connectors.live;

import io.jumpwatch.connectors.mapping.Trade;
import io.jumpwatch.events.LinkStatus;

/** A connection to a venue, which mends itself until it is closed. Thread-safe. */
public interface LiveFeed extends AutoCloseable {
  /** Takes what a feed reads. Calls never overlap, and may block to slow the feed down. */
  interface Listener {
    /** A trade or a quote's mid: each symbol's come in order, and none twice. */
    void onTrade(Trade trade);

    /** Some of the symbol's trades were lost, so its next price does not follow from its last. */
    void onOutage(String symbol);

    /**
     * The venue refused what was asked, as with a wrong key, and would again. The feed has ended.
     */
    void onRefusal(RuntimeException cause);
  }

  /** Connects in the background. */
  void start(Listener listener);

  /** How it is doing. This never waits for the network. */
  LinkStatus status();

  @Override
  void close();
}
