package io.jumpwatch.liverisk;

import io.jumpwatch.events.Printable;
import io.jumpwatch.portfolio.Portfolio.Position;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a reader of one valuation must know beside its figures.
 *
 * @param notCovered the positions that the model lacks, as the event lists them
 * @param splits those that the figures allow for
 * @param warnings reasons to distrust the figures, for a person
 */
record Caveats(
    List<Map<String, @Nullable Object>> notCovered,
    List<Map<String, Object>> splits,
    List<String> warnings) {
  static Caveats of(
      PricedBook book,
      Holdings.Held held,
      ToDoubleFunction<String> latestPrice,
      @Nullable String modelFault) {
    List<Split> splits = held.splits();
    List<String> warnings = new ArrayList<>(book.ledger.doubts());
    if (modelFault != null) {
      warnings.add(modelFault);
    }
    if (!book.notCovered.isEmpty()) {
      warnings.add(
          "the figures leave out %s: fit a model that covers the whole book"
              .formatted(
                  Printable.listed(book.notCovered.stream().map(Position::symbol).toList())));
    }
    if (!held.multiplied().isEmpty()) {
      warnings.add(
          "the quantity of %s is from before a split, and is multiplied by its ratio: send it in new shares to the positions topic, or change its row"
              .formatted(Printable.listed(held.multiplied())));
    }
    if (!held.early().isEmpty()) {
      warnings.add(
          "the quantity of %s changed by a split's ratio on its eve, and is taken to be in new shares: state it again after the split"
              .formatted(Printable.listed(held.early())));
    }
    List<String> labels =
        book.ledger.book().positions().stream().map(Position::currency).distinct().toList();
    if (book.ledger.rates().base().isEmpty() && labels.size() > 1 && labels.contains("")) {
      warnings.add(
          "some positions name a currency and some do not, and none is converted: give the book a base currency");
    }
    return new Caveats(
        book.notCovered.stream()
            .map(own -> row(own, latestPrice.applyAsDouble(own.symbol())))
            .toList(),
        splits.stream().map(Caveats::row).toList(),
        warnings);
  }

  /** {@code latest} is NaN before the symbol's first bar. */
  private static Map<String, @Nullable Object> row(Position position, double latest) {
    // Money's worth has no first price to move from, so it stays as given.
    double price = Double.isNaN(latest) && position.quantity() == 0 ? 1 : latest;
    double value = position.worth(price, price);
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("symbol", position.symbol());
    row.put("quantity", position.quantity());
    row.put("price", Double.isNaN(latest) ? null : latest);
    row.put("value", Double.isFinite(value) ? value : null);
    row.put("currency", position.currency().isEmpty() ? null : position.currency());
    return row;
  }

  private static Map<String, Object> row(Split split) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("symbol", split.symbol());
    row.put("splitRatio", split.ratio());
    row.put("time", Instant.ofEpochSecond(split.second()).toString());
    return row;
  }
}
