package io.jumpwatch.connectors.venue;

import io.jumpwatch.connectors.live.Backoff;
import io.jumpwatch.events.Printable;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one connection's share of a feed's symbols subscribed, until its thread is interrupted. */
final class Link implements Connection.Handler {
  private static final Logger LOG = LoggerFactory.getLogger(Link.class);
  private static final Duration FIRST_WAIT = Duration.ofMillis(250);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

  /** A connection that lasts this long has worked, though the market may be shut. */
  private static final long SETTLED_NANOS = TimeUnit.MINUTES.toNanos(1);

  /** A wrong request, key or path, or a barred country: asking again changes nothing. */
  private static final Set<Integer> REFUSALS = Set.of(400, 401, 403, 404, 451);

  /** Too many requests, and Binance's ban for them. */
  private static final Set<Integer> RATE_LIMITS = Set.of(418, 429);

  private static final int MAX_WORDS = 300;

  /** The feed, which is also the lock that keeps its listener's calls apart. */
  private final VenueFeed feed;

  private final Venue venue;
  private final @Nullable URI origin;
  private final List<String> symbols;
  private final Sequencer sequencer;
  private final Backoff backoff = new Backoff(FIRST_WAIT, LONGEST_WAIT);
  private volatile boolean hasWorked;
  private volatile boolean complained;
  private volatile long passed;
  private boolean toldOfSilence;
  private long unreadable;

  Link(
      VenueFeed feed,
      Venue venue,
      List<String> symbols,
      @Nullable URI origin,
      Sequencer sequencer) {
    this.feed = feed;
    this.venue = venue;
    this.symbols = new CopyOnWriteArrayList<>(symbols);
    this.origin = origin;
    this.sequencer = sequencer;
  }

  void run(long delayMillis) {
    // A client of its own, since a blocked listener blocks the client's only reading thread.
    HttpClient client = HttpClient.newHttpClient();
    try {
      Thread.sleep(delayMillis);
      while (!feed.hasEnded()) {
        String reason = safe(connectOnce(client));
        if (feed.hasEnded()) {
          return;
        }
        feed.lost(this, reason);
        long pause = backoff.nextJitteredMillis();
        LOG.warn("{}: {}; trying again in {} ms", venue.name, reason, pause);
        synchronized (feed) {
          sequencer.doubt();
        }
        Thread.sleep(pause);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private String connectOnce(HttpClient client) throws InterruptedException {
    long start = System.nanoTime();
    long passedBefore = passed;
    complained = false;
    try {
      String reason =
          new Connection(venue.handshake, this)
              .run(
                  client,
                  venue.handshake.address(symbols, origin),
                  venue.handshake.greetings(symbols),
                  () -> whileOpen(start));
      boolean settled = System.nanoTime() - start > SETTLED_NANOS;
      hasWorked |= settled || passed > passedBefore;
      if (settled || (passed > passedBefore && !complained)) {
        backoff.reset();
      }
      return reason;
    } catch (ExecutionException e) {
      return notOpened(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private void whileOpen(long startNanos) {
    feed.connected(this);
    if (!toldOfSilence && System.nanoTime() - startNanos > SETTLED_NANOS) {
      toldOfSilence = true;
      hasWorked = true;
      List<String> silent;
      synchronized (feed) {
        silent = sequencer.silent();
      }
      // Binance and Alpaca take a symbol that does not exist without a word.
      if (!silent.isEmpty()) {
        LOG.warn(
            "{}: no trade yet for {}: check the spelling, unless the market is quiet",
            venue.name,
            Printable.listed(silent));
      }
    }
  }

  private String notOpened(Throwable cause) {
    if (!(cause instanceof WebSocketHandshakeException refusal)) {
      return "cannot connect: "
          + (cause instanceof ConnectException ? "the host is unknown or does not answer" : cause);
    }
    int status = refusal.getResponse().statusCode();
    String words = "HTTP status " + status + " in place of a WebSocket";
    if (RATE_LIMITS.contains(status)) {
      backoff.skipToLongest();
    } else if (REFUSALS.contains(status) && !hasWorked) {
      feed.refused(words);
    }
    return words;
  }

  @Override
  public void onMessage(Connection from, String text) {
    Dialect.Reading reading = venue.dialect.read(text);
    synchronized (feed) {
      if (from.hasEnded() || feed.hasEnded()) {
        return;
      }
      sequencer.accept(reading);
      passed = sequencer.passed();
      reading.faults().forEach(this::count);
      reading.complaints().forEach(complaint -> heed(from, complaint));
    }
  }

  @Override
  public void onUnreadable(String why) {
    synchronized (feed) {
      // It may have held many trades.
      sequencer.doubt();
      count(why);
    }
  }

  private void count(String fault) {
    String words = "a message could not be read: " + safe(fault);
    feed.failed(words);
    // At the 1st, 2nd, 4th and so on, so that a changed format cannot flood the log.
    if (Long.bitCount(++unreadable) == 1) {
      LOG.warn("{}: {} ({} so far)", venue.name, words, unreadable);
    }
  }

  /**
   * A mistake ends the feed at its start. Later, a delisted symbol must not take the rest along.
   */
  private void heed(Connection from, Dialect.Complaint complaint) {
    List<String> named =
        symbols.stream().filter(symbol -> names(complaint.words(), symbol)).toList();
    complained = true;
    if (!complaint.passing()) {
      boolean atStart = !hasWorked && (passed == 0 || !named.isEmpty());
      if (atStart) {
        feed.refused(safe(complaint.words()));
      } else if (named.size() < symbols.size() && symbols.removeAll(named)) {
        feed.dropped(Printable.listed(named) + " dropped: " + safe(complaint.words()));
      }
    }
    from.end("the venue says: " + complaint.words());
  }

  private static boolean names(String words, String symbol) {
    return words.contains(symbol)
        && Pattern.compile("(?<![\\w/-])" + Pattern.quote(symbol) + "(?![\\w/-])")
            .matcher(words)
            .find();
  }

  private String safe(String text) {
    String words = venue.handshake.withoutSecrets(text);
    return Printable.of(words.length() > MAX_WORDS ? words.substring(0, MAX_WORDS) + "..." : words);
  }
}
