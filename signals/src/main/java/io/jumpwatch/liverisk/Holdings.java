package io.jumpwatch.liverisk;

import io.jumpwatch.events.Admission;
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
  private final Map<String, Position> filed = new HashMap<>();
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
   */
  record Held(Portfolio book, List<Split> splits) {}

  Holdings(Portfolio file, int maxOpen, List<PositionUpdate> known, BookMemory.Journal journal) {
    this.file = file;
    this.maxOpen = maxOpen;
    this.journal = journal;
    file.positions().forEach(position -> filed.put(position.symbol(), position));
    open.addAll(filed.keySet());
    known.forEach(this::add);
  }

  /** The first bar end that a position counts in. */
  static long second(PositionUpdate update) {
    return -Math.floorDiv(-update.timeNanos(), 1_000_000_000L);
  }

  /** The file's row, or no shares. */
  Position filed(String symbol) {
    Position position = filed.get(symbol);
    return position != null ? position : new Position(symbol, 0, 0);
  }

  /** Every symbol that a position has named. */
  Set<String> named() {
    return newest.keySet();
  }

  /**
   * Takes a position; false if a later one is already in force. Of two with one time, the second
   * stands.
   */
  boolean accept(PositionUpdate update) throws PositionFault {
    String symbol = update.symbol();
    if (!Admission.isValidSymbol(symbol)) {
      throw new PositionFault(Admission.INVALID_SYMBOL, Admission.SYMBOL_RULE);
    }
    PositionUpdate current = inForce.get(symbol);
    if (current != null && (current.timeNanos() > update.timeNanos() || current.equals(update))) {
      return false;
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
    while (!waiting.isEmpty() && second(waiting.first()) <= second) {
      PositionUpdate update = Objects.requireNonNull(waiting.pollFirst());
      PositionUpdate old = inForce.put(update.symbol(), update);
      if (old != null && old.timeNanos() != update.timeNanos()) {
        journal.superseded(old);
      }
    }
  }

  /** Requires a bar end no earlier than the last that was settled. */
  Held at(long second, Splits splits) {
    Map<String, PositionUpdate> stated = new HashMap<>(inForce);
    waiting.stream()
        .takeWhile(update -> second(update) <= second)
        .forEach(update -> stated.put(update.symbol(), update));
    Map<String, Position> positions = new TreeMap<>(filed);
    stated.forEach(
        (symbol, update) -> {
          if (update.quantity() == 0) {
            positions.remove(symbol);
          } else {
            positions.put(symbol, filed(symbol).withQuantity(update.quantity()));
          }
        });
    List<Split> heeded = new ArrayList<>();
    positions.replaceAll(
        (symbol, position) -> {
          PositionUpdate update = stated.get(symbol);
          double shares = 1;
          for (Split split : splits.of(symbol, second)) {
            boolean inOldShares =
                update == null
                    ? position.quantity() == split.fileQuantity()
                    : second(update) < split.sinceSecond();
            shares *= inOldShares ? split.ratio() : 1;
            if ((inOldShares && position.quantity() != 0) || splits.isAfterModel(split)) {
              heeded.add(split);
            }
          }
          return position.times(shares / splits.sharesPerModelShare(symbol, second));
        });
    return new Held(file.with(List.copyOf(positions.values())), heeded);
  }
}
