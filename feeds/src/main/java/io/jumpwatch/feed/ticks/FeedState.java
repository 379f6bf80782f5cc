package io.jumpwatch.feed.ticks;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.records.TextDictionary;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.ticks.InputFiles.Input;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the inputs of one feed share: options, symbols and accounts. Not thread-safe. */
final class FeedState {
  static final int MAX_SYMBOLS = 50_000;

  /** Notes and layouts may differ by file, and nobody reads thousands of them. */
  private static final int MAX_REMARKS = 20;

  final List<Input> inputs;
  final FeedOptions options;
  final RejectLog rejects;
  final TextDictionary symbols = new TextDictionary(Admission::isValidSymbol);
  final Map<String, Map<String, String>> understood = new LinkedHashMap<>();
  final List<Path> withoutRows = new ArrayList<>();
  final LeftOut leftOut = new LeftOut();
  final Map<Integer, Rolls> rollsByInput = new HashMap<>();
  long kept;
  long refused;
  long outside;
  long notTrades;
  long idleCandles;

  private final long nowMillis = System.currentTimeMillis();
  private final Set<String> notes = new LinkedHashSet<>();

  FeedState(List<Input> inputs, FeedOptions options) {
    this.options = options;
    this.inputs = inputs;
    rejects = new RejectLog(inputs.stream().map(input -> input.path().toString()).toList());
  }

  /** Accounts of their own for a first look at one input, which is number 0 in them. */
  FeedState scratch(int index) {
    return new FeedState(List.of(inputs.get(index)), options);
  }

  TickSource open(int index) {
    Input input = inputs.get(index);
    SourceFormat format = input.format();
    return format == null
        ? new FileSource(input.path(), options, input.folderSymbol(), nowMillis)
        : format.open(input.path(), options);
  }

  int admit(String symbol, Path file) {
    int id = symbols.idOf(symbol);
    if (id == TextDictionary.INVALID) {
      throw new InputException(file + " is corrupt: " + Cells.quote(symbol) + " is no symbol");
    }
    if (id >= MAX_SYMBOLS) {
      throw new InputException(
          "%s: more than %,d symbols; check the symbol column, or split the input by symbol"
              .formatted(file, MAX_SYMBOLS));
    }
    return id;
  }

  /**
   * Whether the symbol's contract changes between the end of one input and the start of another.
   */
  boolean rollsBetween(int earlier, int later, int symbol) {
    Rolls before = rollsByInput.get(earlier);
    Rolls after = rollsByInput.get(later);
    return before != null && after != null && after.rollsFrom(before, symbols.name(symbol));
  }

  void note(String note) {
    if (notes.size() < MAX_REMARKS) {
      notes.add(note);
    }
  }

  void describe(Path file, TickSource source) {
    if (understood.size() < MAX_REMARKS) {
      understood.put(file.toString(), source.understood());
    }
  }

  List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    if (!withoutRows.isEmpty()) {
      all.add("no ticks in " + InputFiles.some(withoutRows));
    }
    if (leftOut.total() > 0) {
      all.add(leftOut.describe());
    }
    if (idleCandles > 0) {
      all.add(
          "candles with no volume and an unchanged price: %,d left out; --keep-conditions keeps them"
              .formatted(idleCandles));
    }
    if (outside > 0) {
      all.add("%,d rows outside --from and --to were left out".formatted(outside));
    }
    return all;
  }
}
