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
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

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
  private int stored;

  /** The settings' splits take the place of any stored ones of the same week. */
  Splits(
      SavedModel saved, List<Split> known, List<Split> fromSettings, BookMemory.Journal journal) {
    this.fromSettings = fromSettings;
    this.journal = journal;
    known(saved.market(), saved.model().date(), saved.model().marketPrice());
    saved.model().assets().forEach(asset -> known(asset.symbol(), asset.date(), asset.price()));
    known.stream().filter(split -> near(fromSettings, split).isEmpty()).forEach(this::add);
    fromSettings.forEach(this::add);
    stored = known.size();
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

  private void add(Split split) {
    List<Split> own = applied.computeIfAbsent(split.symbol(), unused -> new ArrayList<>());
    own.add(split);
    own.sort(Comparator.comparingLong(Split::second));
  }

  private List<Split> all(String symbol) {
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
    if (stored >= MAX_STORED && near(all(split.symbol()), split).isEmpty()) {
      throw new PositionFault(
          "too_many_positions",
          "the book has its limit of %,d splits: start one of another name".formatted(MAX_STORED));
    }
  }

  /** Takes a split in place of any of the same week; false if that changes nothing. */
  boolean declare(Split split) {
    List<Split> replaced = near(all(split.symbol()), split);
    if (!near(fromSettings, split).isEmpty() || replaced.equals(List.of(split))) {
      return false;
    }
    replaced.forEach(journal::withdrawn);
    applied.getOrDefault(split.symbol(), new ArrayList<>()).removeAll(replaced);
    add(split);
    journal.split(split);
    stored += 1 - replaced.size();
    return true;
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
          return declare(split);
        }
      }
      before = close;
    }
    return false;
  }

  /** A symbol's splits up to a bar end. */
  List<Split> of(String symbol, long second) {
    return all(symbol).stream()
        .filter(split -> split.second() <= second && split.ratio() != 1)
        .toList();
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
