package io.jumpwatch.liverisk;

import io.jumpwatch.events.Printable;
import io.jumpwatch.portfolio.Portfolio.Position;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
      List<Split> splits,
      Function<String, @Nullable Close> latest,
      @Nullable String modelFault) {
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
    if (!splits.isEmpty()) {
      warnings.add(
          "a gap in %s is taken as a split: send the position again to confirm or correct it, and fit again"
              .formatted(Printable.listed(splits.stream().map(Split::symbol).distinct().toList())));
    }
    return new Caveats(
        book.notCovered.stream().map(own -> row(own, latest.apply(own.symbol()))).toList(),
        splits.stream().map(Caveats::row).toList(),
        warnings);
  }

  private static Map<String, @Nullable Object> row(Position position, @Nullable Close close) {
    // Money's worth has no first price to move from, so it stays as given.
    double price = close != null ? close.price() : position.quantity() == 0 ? 1 : Double.NaN;
    double value = position.worth(price, price);
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("symbol", position.symbol());
    row.put("quantity", position.quantity());
    row.put("price", close == null ? null : close.price());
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
