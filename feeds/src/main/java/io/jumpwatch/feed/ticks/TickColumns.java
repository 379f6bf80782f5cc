package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.layout.KindWatch;
import io.jumpwatch.feed.layout.Layout;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.records.ColumnBatch;
import io.jumpwatch.feed.records.TextDictionary;
import io.jumpwatch.feed.stamps.Stamps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Asks a format for a layout's columns by their types, and holds each batch of them by role. Not
 * thread-safe.
 */
final class TickColumns {
  final ColumnBatch batch;

  /** False where a row's values depend on one another, so that every row is read by its cells. */
  final boolean typed;

  final long[] times;
  final int[] symbols;

  // NaN for a role that no column has.
  final double[] prices;
  final double[] bids;
  final double[] asks;
  final double[] sizes;

  private final Layout layout;

  /** The columns of kinds of row, and of qualifiers. */
  private final List<TextColumn> texts = new ArrayList<>();

  private record TextColumn(Role role, TextDictionary dictionary, int[] ids) {}

  TickColumns(Layout layout, Stamps stamps, TextDictionary names) {
    this.layout = layout;
    List<Role> roles = layout.roles();
    typed = layout.isPlain() && !layout.has(Role.DATE);
    batch = new ColumnBatch(ColumnBatch.ROWS, typed ? roles.size() : 0, stamps);
    if (typed) {
      times = batch.asTimes(roles.indexOf(Role.TIME));
    } else {
      times = new long[ColumnBatch.ROWS];
      Arrays.fill(times, ColumnBatch.NO_TIME);
    }
    if (typed && layout.has(Role.SYMBOL)) {
      symbols = batch.asTexts(roles.indexOf(Role.SYMBOL), names);
    } else {
      symbols = new int[ColumnBatch.ROWS];
      Arrays.fill(
          symbols, layout.has(Role.SYMBOL) ? TextDictionary.INVALID : names.idOf(layout.symbol()));
    }
    prices = numbers(Role.PRICE);
    bids = numbers(Role.BID);
    asks = numbers(Role.ASK);
    sizes = numbers(Role.SIZE);
  }

  private double[] numbers(Role role) {
    if (typed && layout.has(role)) {
      return batch.asNumbers(layout.roles().indexOf(role));
    }
    double[] absent = new double[ColumnBatch.ROWS];
    Arrays.fill(absent, Double.NaN);
    return absent;
  }

  /**
   * Starts a block with new dictionaries, since such columns could hold anything. That of a watched
   * column admits only the words that let a row be read.
   */
  void startBlock() {
    texts.clear();
    for (int column = 0; typed && column < layout.roles().size(); column++) {
      Role role = layout.roles().get(column);
      KindWatch watch = layout.rows().watches().get(column);
      if (role == Role.KIND || role.isQualifier()) {
        TextDictionary dictionary =
            new TextDictionary(
                word -> watch == null || watch.judge(word) == KindWatch.Verdict.READ);
        texts.add(new TextColumn(role, dictionary, batch.asTexts(column, dictionary)));
      }
    }
  }

  /**
   * Whether the row has a time, a symbol and any size and texts as plain values. If so, its
   * qualifiers are set.
   */
  boolean isDecoded(int row, Qualifiers qualifiers) {
    if (times[row] == ColumnBatch.NO_TIME
        || symbols[row] == TextDictionary.INVALID
        || sizes[row] < 0
        || sizes[row] == Double.POSITIVE_INFINITY) {
      return false;
    }
    return texts.isEmpty() || hasTexts(row, qualifiers);
  }

  private boolean hasTexts(int row, Qualifiers qualifiers) {
    for (int i = 0; i < texts.size(); i++) {
      TextColumn column = texts.get(i);
      int id = column.ids()[row];
      if (id == TextDictionary.INVALID) {
        return false;
      }
      if (column.role() != Role.KIND) {
        qualifiers.set(column.role(), column.dictionary().name(id));
      }
    }
    return true;
  }
}
