package io.jumpwatch.liverisk;

import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.Portfolio.Position;
import io.jumpwatch.schemas.position.PositionFault;
import io.jumpwatch.schemas.position.PositionUpdate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A book's positions through time: its file's, each replaced by those of the topic. Not
 * thread-safe.
 */
final class Holdings {
  /** Positions whose time the bars have not reached, as in a replay: weeks of a busy desk. */
  static final int MAX_WAITING = 500_000;

  /** Closed ones count, since each is remembered in case an older position comes late. */
  static final int MAX_SYMBOLS = 50_000;

  private final Portfolio file;
  private final int maxOpen;
  private final BookMemory.Journal journal;
  private final Terms terms;
  private final Statements statements;
  private final Map<String, PositionUpdate> inForce = new HashMap<>();
  private final Map<String, PositionUpdate> newest = new HashMap<>();
  private final Set<String> open = new HashSet<>();
  private final TreeSet<PositionUpdate> waiting =
      new TreeSet<>(
          Comparator.comparingLong(PositionUpdate::timeNanos)
              .thenComparing(PositionUpdate::symbol));

  /**
   * The book at one bar end.
   *
   * @param book in the model's shares
   * @param splits those that change a price or a quantity
   * @param multiplied the symbols whose stated quantity is from before a split
   * @param early those whose quantity is taken to have been restated ahead of a split
   */
  record Held(Portfolio book, List<Split> splits, List<String> multiplied, List<String> early) {}

  /** Starts from the positions that a book remembers, as of the last bar end that it valued. */
  Holdings(
      LiveSettings settings,
      Terms terms,
      Statements statements,
      List<PositionUpdate> known,
      BookMemory.Journal journal,
      long second) {
    file = settings.book();
    maxOpen = settings.maxPositions();
    this.terms = terms;
    this.statements = statements;
    this.journal = journal;
    open.addAll(file.symbols());
    known.forEach(this::add);
    // Their currencies come before any that a later position names.
    known.forEach(update -> terms.isValued(terms.of(update)));
    settle(second, false);
  }

  /** The first bar end that a position counts in. */
  static long second(PositionUpdate update) {
    return -Math.floorDiv(-update.timeNanos(), 1_000_000_000L);
  }

  /** Every symbol that a position has named. */
  Set<String> named() {
    return newest.keySet();
  }

  /** Refuses a position whose terms the book cannot use, or that it has no room for. */
  void check(PositionUpdate update) throws PositionFault {
    String symbol = update.symbol();
    if (isOutdated(update)) {
      return;
    }
    if (update.quantity() != 0 && !open.contains(symbol) && open.size() >= maxOpen) {
      throw tooMany(
          "the book has its limit of %,d open positions: split it, or ask for fewer scenarios",
          maxOpen);
    }
    if (!newest.containsKey(symbol) && newest.size() >= MAX_SYMBOLS) {
      throw tooMany(
          "the book has named its limit of %,d symbols: start one of another name", MAX_SYMBOLS);
    }
    if (waiting.size() >= MAX_WAITING) {
      throw tooMany(
          "%,d positions are waiting for bars: send the ticks of their time first", MAX_WAITING);
    }
    terms.check(update);
  }

  private boolean isOutdated(PositionUpdate update) {
    PositionUpdate current = inForce.get(update.symbol());
    return current != null
        && (current.timeNanos() > update.timeNanos() || current.equals(update.onTermsOf(current)));
  }

  /**
   * Takes a checked position; false if a later one is already in force. Of two with one time, the
   * second stands.
   */
  boolean accept(PositionUpdate stated) {
    if (isOutdated(stated)) {
      return false;
    }
    PositionUpdate update = stated.onTermsOf(newest.getOrDefault(stated.symbol(), stated));
    add(update);
    journal.stated(update);
    return true;
  }

  private static PositionFault tooMany(String detail, int limit) {
    return new PositionFault("too_many_positions", detail.formatted(limit));
  }

  private void add(PositionUpdate update) {
    waiting.remove(update);
    waiting.add(update);
    PositionUpdate last =
        newest.merge(
            update.symbol(),
            update,
            (old, next) -> next.timeNanos() < old.timeNanos() ? old : next);
    if (last.quantity() == 0) {
      open.remove(last.symbol());
    } else {
      open.add(last.symbol());
    }
  }

  /** Forgets what was held before a bar end, since no earlier one will be valued. */
  void settle(long second) {
    settle(second, true);
  }

  /** Positions that are only being loaded are no {@code news}. */
  private void settle(long second, boolean news) {
    while (!waiting.isEmpty() && second(waiting.first()) <= second) {
      PositionUpdate update = Objects.requireNonNull(waiting.pollFirst());
      PositionUpdate old = inForce.put(update.symbol(), update);
      if (old != null && old.timeNanos() == update.timeNanos()) {
        statements.corrected(update.symbol(), second(update));
        continue;
      }
      if (old != null) {
        journal.superseded(old);
      }
      if (news) {
        double before = old != null ? old.quantity() : terms.filed(update.symbol()).quantity();
        statements.changed(terms.of(update), second(update), before);
      }
    }
  }

  /** Requires a bar end no earlier than the last that was settled. */
  Held at(long second, Splits splits) {
    Map<String, PositionUpdate> stated = new HashMap<>(inForce);
    waiting.stream()
        .takeWhile(update -> second(update) <= second)
        .forEach(update -> stated.put(update.symbol(), update));
    Map<String, Position> positions = new TreeMap<>();
    file.positions().forEach(row -> positions.put(row.symbol(), row));
    stated.forEach(
        (symbol, update) -> {
          if (update.quantity() == 0) {
            positions.remove(symbol);
          } else {
            positions.put(symbol, terms.of(update));
          }
        });
    List<Split> heeded = new ArrayList<>();
    List<String> multiplied = new ArrayList<>();
    List<String> early = new ArrayList<>();
    positions.replaceAll(
        (symbol, position) -> {
          PositionUpdate update = stated.get(symbol);
          long statedSecond = update == null ? statements.filedSecond(symbol) : second(update);
          double shares = 1;
          for (Split split : splits.all(symbol)) {
            if (split.ratio() == 1) {
              continue;
            }
            boolean past = split.second() <= second;
            boolean counted = position.quantity() != 0;
            boolean inOldShares = counted && statements.isInOldShares(split, statedSecond);
            if (past && inOldShares) {
              shares *= split.ratio();
              multiplied.add(symbol);
            } else if (!past && !inOldShares) {
              shares /= split.ratio();
            }
            if (counted && !inOldShares && statedSecond < split.sinceSecond()) {
              early.add(symbol);
            }
            if (past && (inOldShares || splits.isAfterModel(split))) {
              heeded.add(split);
            }
          }
          return position.times(shares / splits.sharesPerModelShare(symbol, second));
        });
    return new Held(file.with(List.copyOf(positions.values())), heeded, multiplied, early);
  }
}
