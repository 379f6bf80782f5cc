package io.jumpwatch.liverisk;

import io.jumpwatch.config.InputException;
import io.jumpwatch.portfolio.SavedModel;
import io.jumpwatch.schemas.position.DeclaredSplit;
import io.jumpwatch.schemas.position.PositionFault;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The splits that a book's user has declared or borne out. They restate prices and quantities in
 * the shares of the model, so that no return holds the false move. Not thread-safe.
 *
 * <p>Prices alone never make a split, since a crash looks the same.
 */
final class Splits {
  /** Every split of a large market for years. */
  static final int MAX_STORED = 10_000;

  /** How far, in logs, the market itself may move on the day of a split that is borne out. */
  private static final double DAY_TOLERANCE = 0.12;

  private final Map<String, Close> modelCloses = new HashMap<>();
  private final Map<String, List<Split>> applied = new HashMap<>();
  private final List<Split> fromSettings;
  private final BookMemory.Journal journal;
  private final List<Split> stored;

  /** The settings' splits take the place of any stored ones of the same week. */
  Splits(
      SavedModel saved, List<Split> known, List<Split> fromSettings, BookMemory.Journal journal) {
    this.fromSettings = fromSettings;
    this.journal = journal;
    known(saved.market(), saved.model().date(), saved.model().marketPrice());
    saved.model().assets().forEach(asset -> known(asset.symbol(), asset.date(), asset.price()));
    stored = new ArrayList<>(known);
    Stream.concat(known.stream(), fromSettings.stream())
        .map(Split::symbol)
        .distinct()
        .forEach(this::apply);
  }

  /** Refuses settings that would apply one split twice. */
  static void requireApart(List<DeclaredSplit> declared) {
    Map<String, Long> last = new HashMap<>();
    for (DeclaredSplit split :
        declared.stream().sorted(Comparator.comparingLong(DeclaredSplit::timeNanos)).toList()) {
      long second = TimeUnit.NANOSECONDS.toSeconds(split.timeNanos());
      Long before = last.put(split.symbol(), second);
      if (before != null && second - before <= Split.SAME_SPLIT_SECONDS) {
        throw new InputException(
            "--split: " + split.symbol() + " splits twice in a week: keep one");
      }
    }
  }

  private void known(String symbol, LocalDate date, double price) {
    modelCloses.put(symbol, new Close(symbol, date.toEpochDay() * 86_400, date, price));
  }

  private void apply(String symbol) {
    Stream<Split> notOverruled =
        stored.stream()
            .filter(split -> split.symbol().equals(symbol) && near(fromSettings, split).isEmpty());
    applied.put(
        symbol,
        Stream.concat(
                notOverruled, fromSettings.stream().filter(own -> own.symbol().equals(symbol)))
            .sorted(Comparator.comparingLong(Split::second))
            .toList());
  }

  /** A symbol's splits, past and to come, and its declarations that there was none. */
  List<Split> all(String symbol) {
    return applied.getOrDefault(symbol, List.of());
  }

  private static List<Split> near(List<Split> splits, Split split) {
    return splits.stream()
        .filter(other -> other.symbol().equals(split.symbol()) && other.isNear(split.second()))
        .toList();
  }

  /** Refuses a declaration that the settings contradict, or that there is no room for. */
  void check(Split split) throws PositionFault {
    if (near(fromSettings, split).stream().anyMatch(other -> other.ratio() != split.ratio())) {
      throw new PositionFault(
          "conflicting_terms", "the book's settings declare another ratio that week: mend one");
    }
    if (stored.size() >= MAX_STORED && near(stored, split).isEmpty()) {
      throw new PositionFault(
          "too_many_positions",
          "the book has its limit of %,d splits: start one of another name".formatted(MAX_STORED));
    }
  }

  /**
   * Stores a split in place of any of the same week, even one that the settings have too, since
   * they may lose it.
   *
   * @return from when that changes the book; empty if it does not
   */
  OptionalLong declare(Split split) {
    List<Split> replaced = near(stored, split);
    if (replaced.equals(List.of(split))) {
      return OptionalLong.empty();
    }
    replaced.forEach(journal::withdrawn);
    stored.removeAll(replaced);
    stored.add(split);
    journal.split(split);
    apply(split.symbol());
    return near(fromSettings, split).isEmpty()
        ? Stream.concat(replaced.stream(), Stream.of(split)).mapToLong(Split::sinceSecond).min()
        : OptionalLong.empty();
  }

  /**
   * Takes a split if a position was restated by the ratio that its price moved by.
   *
   * @param days the symbol's latest close of each day since the model's, in order
   * @return whether it did
   */
  boolean bearOut(Restatement restatement, Collection<Close> days) {
    Close before = modelCloses.get(restatement.symbol());
    for (Close close : days) {
      if (before != null && close.date().isAfter(before.date())) {
        // The day's bars so far are all in new shares, though only its latest is kept.
        long dayStart = Math.max(before.endSecond() + 1, close.date().toEpochDay() * 86_400);
        long from = Math.min(close.endSecond(), dayStart);
        Split split =
            new Split(
                close.symbol(),
                from,
                close.date(),
                restatement.ratio(),
                Math.min(from, restatement.second()));
        double move = Math.log(restatement.ratio() * close.price() / before.price());
        if (Math.abs(move) < DAY_TOLERANCE
            && restatement.isOf(split)
            && near(all(close.symbol()), split).isEmpty()) {
          return declare(split).isPresent();
        }
      }
      before = close;
    }
    return false;
  }

  /** Whether the model has the symbol, and in the old shares. */
  boolean isAfterModel(Split split) {
    Close known = modelCloses.get(split.symbol());
    return known != null && split.date().isAfter(known.date());
  }

  /** How many shares of that bar end make one of the model's. */
  double sharesPerModelShare(String symbol, long second) {
    return product(symbol, split -> split.second() <= second && isAfterModel(split));
  }

  /** A close's price for one of the model's shares. */
  double modelPrice(Close close) {
    return close.price()
        * product(close.symbol(), split -> split.precedes(close) && isAfterModel(split));
  }

  /** A close's price for one share of a later bar end. */
  double priceAt(Close close, long second) {
    return close.price()
        / product(close.symbol(), split -> split.second() <= second && !split.precedes(close));
  }

  private double product(String symbol, Predicate<Split> counts) {
    double shares = 1;
    for (Split split : all(symbol)) {
      shares *= counts.test(split) ? split.ratio() : 1;
    }
    return shares;
  }
}
