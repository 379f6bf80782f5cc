package io.jumpwatch.liverisk;

import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.liverisk.BookMemory.Head;
import io.jumpwatch.portfolio.Ledger;
import io.jumpwatch.portfolio.Valuation;
import io.jumpwatch.schemas.event.Event;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;

/**
 * Turns bar closes, in any order of symbols, into one valuation for each bar end. Not thread-safe.
 *
 * <p>Taking a close is quick, and {@link #step} does the slow part one valuation at a time.
 */
public final class LiveBook {
  /** The most closes that wait: 27 symbols' minutes for nine weeks. */
  static final int MAX_HELD = 500_000;

  private static final long REVISION_MILLIS = 1_000;

  private final Ledger ledger;
  private final List<Limit> limits;
  private final BarQueue queue;
  private final BookMemory.Journal journal;
  private final int maxHeld;
  private final long firstSecond;
  private final Map<String, List<Integer>> places = new HashMap<>();
  private final Map<String, Long> pricedSeconds = new HashMap<>();
  private Head head;
  private long valuedMillis;

  /** Starts from a memory, less what the model already knows and the book no longer holds. */
  public LiveBook(
      LiveSettings settings,
      Function<String, DetectorSettings> bars,
      BookMemory memory,
      BookMemory.Journal journal,
      long nowMillis) {
    this(settings, bars, memory, journal, nowMillis, MAX_HELD);
  }

  LiveBook(
      LiveSettings settings,
      Function<String, DetectorSettings> bars,
      BookMemory memory,
      BookMemory.Journal journal,
      long nowMillis,
      int maxHeld) {
    this.journal = journal;
    this.maxHeld = maxHeld;
    ledger = new Ledger(settings.book(), settings.model());
    limits = settings.limits();
    List<String> symbols = ledger.symbols();
    for (int place = 0; place < symbols.size(); place++) {
      places.computeIfAbsent(symbols.get(place), unused -> new ArrayList<>()).add(place);
    }
    queue = new BarQueue(symbols, bars, settings.patience());
    firstSecond = ledger.model().date().toEpochDay() * 86_400;
    head = memory.head();
    for (Close close : inOrder(memory.applied())) {
      if (admits(close, nowMillis)) {
        price(close);
      } else {
        journal.forgotten(close);
      }
    }
    for (Close close : inOrder(memory.held())) {
      if (admits(close, nowMillis)) {
        queue.hold(close, nowMillis);
      } else {
        journal.released(close);
      }
    }
  }

  private static List<Close> inOrder(List<Close> closes) {
    return closes.stream().sorted(Comparator.comparingLong(Close::endSecond)).toList();
  }

  private boolean admits(Close close, long nowMillis) {
    return !isHistory(close) && queue.advance(close, nowMillis);
  }

  /** Whether a bar ended before the model's date, so that the model has already seen past it. */
  public boolean isHistory(Close close) {
    return close.endSecond() < firstSecond;
  }

  /** Takes a close. History, a repeat, and a symbol outside the book change nothing. */
  public void accept(Close close, long nowMillis) {
    if (!admits(close, nowMillis)) {
      return;
    }
    if (close.endSecond() <= head.second()) {
      apply(close);
      move(new Head(head.second(), head.revision(), head.skipped(), true, head.breached()));
      return;
    }
    queue.hold(close, nowMillis);
    journal.held(close);
    if (queue.size() > maxHeld) {
      move(new Head(release(), 0, head.skipped() + 1, true, head.breached()));
    }
  }

  /**
   * Makes the next valuation that is due, if any: the oldest bar end that every symbol has reached
   * or been silent for, else a revision for late closes.
   *
   * @param caughtUp whether all bars so far have been read
   * @param pool where the simulation runs
   * @return its events; none if nothing is due
   */
  public List<Event> step(long nowMillis, boolean caughtUp, ForkJoinPool pool) {
    if (queue.isDue(nowMillis, caughtUp)) {
      return value(release(), 0, nowMillis, pool);
    }
    if (head.outdated() && caughtUp && nowMillis - valuedMillis >= REVISION_MILLIS) {
      return value(head.second(), head.revision() + 1, nowMillis, pool);
    }
    return List.of();
  }

  private long release() {
    List<Close> closes = queue.release();
    for (Close close : closes) {
      journal.released(close);
      apply(close);
    }
    return closes.get(0).endSecond();
  }

  private void apply(Close close) {
    price(close);
    journal.applied(close);
  }

  private void price(Close close) {
    for (int place : Objects.requireNonNull(places.get(close.symbol()))) {
      ledger.put(close.date(), place, close.price());
    }
    pricedSeconds.put(close.symbol(), close.endSecond());
  }

  private List<Event> value(long second, int revision, long nowMillis, ForkJoinPool pool) {
    Valuation valuation = pool.submit(() -> Valuation.of(ledger)).join();
    Map<String, String> stale = new TreeMap<>();
    places.forEach(
        (symbol, own) -> {
          Long priced = pricedSeconds.get(symbol);
          if (priced == null || priced < second) {
            stale.put(
                symbol,
                (priced == null ? ledger.priced(own.get(0)) : Instant.ofEpochSecond(priced))
                    .toString());
          }
        });
    RiskEvents events = new RiskEvents(valuation, Instant.ofEpochSecond(second), revision, stale);
    Map<Limit.Measure, Double> breached = new EnumMap<>(Limit.Measure.class);
    List<Event> sent = new ArrayList<>();
    for (Limit limit : limits) {
      // A changed limit is a new one, so a breach of it is news.
      boolean before = Double.valueOf(limit.amount()).equals(head.breached().get(limit.measure()));
      if (before ? !limit.isCleared(valuation) : limit.isPassed(valuation)) {
        breached.put(limit.measure(), limit.amount());
        if (!before) {
          sent.add(events.breach(limit));
        }
      }
    }
    sent.add(0, events.risk(limits, head.skipped(), ledger.doubts()));
    move(new Head(second, revision, 0, false, breached));
    valuedMillis = nowMillis;
    return sent;
  }

  private void move(Head next) {
    if (!next.equals(head)) {
      head = next;
      journal.head(next);
    }
  }
}
