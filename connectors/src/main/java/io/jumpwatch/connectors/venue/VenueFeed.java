package io.jumpwatch.connectors.venue;

import io.jumpwatch.config.InputException;
import io.jumpwatch.connectors.live.LinkMeter;
import io.jumpwatch.connectors.live.LiveFeed;
import io.jumpwatch.events.Admission;
import io.jumpwatch.events.LinkStatus;
import java.net.URI;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The trades of some symbols on one venue, over as many connections as they need. Thread-safe. */
public final class VenueFeed implements LiveFeed {
  /** OKX allows three new connections a second, the fewest of the presets. */
  private static final long STAGGER_MILLIS = 400;

  private final Venue venue;
  private final List<String> symbols;
  private final @Nullable URI origin;
  private final LinkMeter meter;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final Set<Link> down = new HashSet<>();
  private volatile @Nullable Listener listener;
  private volatile @Nullable String dropped;
  private volatile boolean ended;

  /**
   * Checks what is asked, and connects to nothing.
   *
   * @param origin replaces the scheme, host and port of the venue's address
   * @throws InputException for a bad symbol or address, or too many symbols
   */
  public VenueFeed(Venue venue, List<String> symbols, @Nullable URI origin) {
    this.venue = venue;
    this.origin = origin;
    Map<String, String> distinct = new LinkedHashMap<>();
    for (String symbol : symbols) {
      if (!Admission.isValidSymbol(venue.eventName(symbol)) || symbol.contains("*")) {
        throw new InputException(
            "%s: name each symbol in full, with no *; %s"
                .formatted(venue.name, Admission.SYMBOL_RULE));
      }
      distinct.putIfAbsent(symbol.toUpperCase(Locale.ROOT), venue.spell(symbol));
    }
    if (distinct.isEmpty() || distinct.size() > Venue.MAX_SYMBOLS) {
      throw new InputException(
          "%s: a feed takes 1 to %,d symbols, not %,d"
              .formatted(venue.name, Venue.MAX_SYMBOLS, distinct.size()));
    }
    this.symbols = List.copyOf(distinct.values());
    venue.handshake.address(this.symbols, origin);
    meter = new LinkMeter(LinkStatus.Kind.FEED, venue.name);
  }

  @Override
  public void start(Listener to) {
    listener = to;
    for (int from = 0; from < symbols.size(); from += venue.symbolsPerConnection) {
      List<String> share =
          symbols.subList(from, Math.min(symbols.size(), from + venue.symbolsPerConnection));
      Link link = new Link(this, venue, share, origin, new Sequencer(venue, share, to, meter));
      down.add(link);
      long delayMillis = threads.size() * STAGGER_MILLIS;
      Thread thread = new Thread(() -> link.run(delayMillis), "jumpwatch-feed-" + venue.name);
      thread.setDaemon(true);
      threads.add(thread);
    }
    threads.forEach(Thread::start);
  }

  @Override
  public LinkStatus status() {
    return meter.status();
  }

  @Override
  public void close() {
    ended = true;
    threads.forEach(Thread::interrupt);
  }

  boolean hasEnded() {
    return ended;
  }

  /** The feed is connected while all its links are. */
  void connected(Link link) {
    synchronized (down) {
      if (!ended && down.remove(link) && down.isEmpty()) {
        meter.connected();
        String standing = dropped;
        if (standing != null) {
          meter.failed(standing);
        }
      }
    }
  }

  void lost(Link link, String reason) {
    synchronized (down) {
      down.add(link);
      meter.lost(reason);
    }
  }

  void failed(String reason) {
    meter.failed(reason);
  }

  /** Symbols were given up, which stays a problem however well the others do. */
  void dropped(String reason) {
    dropped = reason;
  }

  synchronized void refused(String words) {
    if (!ended) {
      synchronized (down) {
        ended = true;
        meter.lost(words);
      }
      Objects.requireNonNull(listener)
          .onRefusal(new InputException(venue.name + " refused the feed: " + words));
      close();
    }
  }
}
