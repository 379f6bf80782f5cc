package io.jumpwatch.liverisk;

import io.jumpwatch.kernels.jump.SplitRatio;
import io.jumpwatch.portfolio.SavedModel;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds a book's splits, and restates prices and quantities in the shares of its model, so that no
 * return holds the false move. Not thread-safe.
 *
 * <p>It applies the rule of a gap's {@code splitRatio} to the bars on either side. The gap event
 * itself is on another topic, where a replay could meet it after the bar that it explains.
 */
final class Splits {
  /** Against an older close, a true move could be of any size. */
  private static final int MAX_GAP_DAYS = 10;

  private static final long DAY_SECONDS = 86_400;

  private final Map<String, Close> modelCloses = new HashMap<>();
  private final Map<String, Close> latest = new HashMap<>();
  private final Map<String, List<Split>> found = new HashMap<>();

  Splits(SavedModel saved, List<Split> known) {
    known(saved.market(), saved.model().date(), saved.model().marketPrice());
    saved.model().assets().forEach(asset -> known(asset.symbol(), asset.date(), asset.price()));
    known.stream().sorted(Comparator.comparingLong(Split::second)).forEach(this::add);
  }

  private void known(String symbol, LocalDate date, double price) {
    modelCloses.put(symbol, new Close(symbol, date.toEpochDay() * DAY_SECONDS, date, price));
  }

  void add(Split split) {
    found.computeIfAbsent(split.symbol(), unused -> new ArrayList<>()).add(split);
  }

  /** Notes a symbol's next close, and gives the split that seems to have come before it. */
  @Nullable Split before(Close close, double fileQuantity) {
    Close last = latest.put(close.symbol(), close);
    Close from = last != null ? last : modelCloses.get(close.symbol());
    if (from == null
        || Double.isNaN(close.opening())
        || close.date().isAfter(from.date().plusDays(MAX_GAP_DAYS))) {
      return null;
    }
    double ratio = SplitRatio.between(from.price(), close.opening());
    if (ratio == 1 || (last == null && !close.date().isAfter(from.date()))) {
      return null;
    }
    // The middle of the night parts the evening's statements from the morning's, in any zone.
    long since =
        last == null
            ? close.date().toEpochDay() * DAY_SECONDS
            : (last.endSecond() + close.endSecond() + 1) / 2;
    return new Split(close.symbol(), close.endSecond(), close.date(), ratio, since, fileQuantity);
  }

  /** A symbol's splits up to a bar end. */
  List<Split> of(String symbol, long second) {
    return found.getOrDefault(symbol, List.of()).stream()
        .filter(split -> split.second() <= second)
        .toList();
  }

  /** Whether the model has the symbol, and in the old shares. */
  boolean isAfterModel(Split split) {
    Close known = modelCloses.get(split.symbol());
    return known != null && split.date().isAfter(known.date());
  }

  /** How many shares of that bar end make one of the model's. */
  double sharesPerModelShare(String symbol, long second) {
    double shares = 1;
    for (Split split : of(symbol, second)) {
      shares *= isAfterModel(split) ? split.ratio() : 1;
    }
    return shares;
  }
}
