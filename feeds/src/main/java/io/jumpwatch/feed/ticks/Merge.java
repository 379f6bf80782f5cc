package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.ticks.InputFiles.Input;
import io.jumpwatch.schemas.tick.Marks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Many inputs in time order, each in its own order. Not thread-safe.
 *
 * <p>It first learns when each input starts, and opens it only once the merge gets there. Equal
 * times go to the input that started first, then to the lesser path, so the order in which inputs
 * were named does not matter. A call that only prepares an input returns an empty batch, which lets
 * the caller show progress.
 */
final class Merge implements Batches {
  /** Each open input holds megabytes of read-ahead, or a row group. Further ones are spilled. */
  static final int MAX_OPEN = 4;

  private static final int BATCH_TICKS = 4_096;

  /** Shared by the windows of all spilled inputs: 14 MB. */
  private static final int WINDOW_TICKS = 400_000;

  private static final int MIN_WINDOW_TICKS = 8;

  /** Learning when so small a file starts parses all of it, so the result is worth keeping. */
  private static final long SMALL_FILE_BYTES = 1 << 18;

  private static final long SMALL_FILES_SPILL_BYTES = 1 << 28;

  /** An input before its turn; {@code ready} holds its ticks if they are already at hand. */
  private record Waiting(int input, long start, Path path, @Nullable Batches ready) {}

  private final FeedState state;
  private final int windowTicks;
  private final Spill spill;
  private final TickBatch out = new TickBatch(BATCH_TICKS);
  private final List<Waiting> waiting = new ArrayList<>();
  private final Set<Batches> open = new HashSet<>();
  private final int[] ranks;
  private final PriorityQueue<Cursor> due = new PriorityQueue<>(this::compare);
  private final boolean[] finished;
  private final double totalBytes;
  private double finishedBytes;
  private int started;

  // Inputs are parsed out of turn, so symbols are numbered again as they come out.
  private final int[] outIds = new int[FeedState.MAX_SYMBOLS];
  private final int[] lastInputs = new int[FeedState.MAX_SYMBOLS];
  private final List<String> names = new ArrayList<>();
  private boolean overlapNoted;

  Merge(FeedState state) {
    this.state = state;
    int count = state.inputs.size();
    windowTicks = Math.max(MIN_WINDOW_TICKS, Math.min(BATCH_TICKS, WINDOW_TICKS / count));
    spill = new Spill(windowTicks);
    ranks = new int[count];
    finished = new boolean[count];
    totalBytes = state.inputs.stream().mapToDouble(Input::bytes).sum();
    Arrays.fill(outIds, -1);
  }

  String symbol(int id) {
    return names.get(id);
  }

  @Override
  public @Nullable TickBatch next() {
    out.clear();
    if (waiting.size() < ranks.length) {
      survey(waiting.size());
      return out;
    }
    while (out.count < BATCH_TICKS) {
      Cursor first = due.peek();
      if (started < ranks.length && (first == null || waiting.get(started).start <= first.key)) {
        if (out.count == 0) {
          start(waiting.get(started));
        }
        return out;
      }
      if (first == null) {
        return out.count == 0 ? null : out;
      }
      run(due.remove());
    }
    return out;
  }

  private void survey(int index) {
    Input input = state.inputs.get(index);
    boolean small = input.format() == null && input.bytes() <= SMALL_FILE_BYTES;
    if (input.once()) {
      waiting.add(new Waiting(index, Long.MIN_VALUE, input.path(), null));
    } else if (small && spill.bytes() < SMALL_FILES_SPILL_BYTES) {
      InputReader reader = new InputReader(state, index);
      Batches stored = spill.store(reader);
      waiting.add(new Waiting(index, reader.start(), input.path(), stored));
    } else {
      try (InputReader reader = new InputReader(state.scratch(index), 0)) {
        waiting.add(new Waiting(index, reader.findStart(), input.path(), null));
      }
    }
    if (waiting.size() == ranks.length) {
      waiting.sort(Comparator.comparingLong(Waiting::start).thenComparing(Waiting::path));
    }
  }

  private void start(Waiting next) {
    ranks[next.input] = started++;
    Batches batches = next.ready;
    if (batches == null) {
      batches = new InputReader(state, next.input);
      if (open.size() < MAX_OPEN) {
        open.add(batches);
      } else {
        batches = spill.store(batches);
      }
    }
    Cursor cursor = new Cursor(next.input, batches, windowTicks);
    if (cursor.advance()) {
      due.add(cursor);
    } else {
      finish(cursor);
    }
  }

  /** Gives out ticks while this input stays first, with no work on the heap. */
  private void run(Cursor cursor) {
    Cursor rival = due.peek();
    long nextStart = started < ranks.length ? waiting.get(started).start : Long.MAX_VALUE;
    do {
      out.add(cursor.window, cursor.at);
      int symbol = cursor.window.symbols[cursor.at];
      if (lastInputs[symbol] != cursor.input && followsRoll(symbol, cursor.input)) {
        out.mark(out.count - 1, Marks.ROLL);
      }
      out.symbols[out.count - 1] = outId(symbol, cursor.input);
      if (!cursor.advance()) {
        finish(cursor);
        return;
      }
    } while (out.count < BATCH_TICKS
        && cursor.key < nextStart
        && (rival == null || compare(cursor, rival) < 0));
    due.add(cursor);
  }

  /** Daily files of a continuous contract roll between one file and the next. */
  private boolean followsRoll(int symbol, int input) {
    int earlier = lastInputs[symbol];
    return outIds[symbol] >= 0
        && finished[earlier]
        && ranks[earlier] < ranks[input]
        && state.rollsBetween(earlier, input, symbol);
  }

  private int outId(int symbol, int input) {
    if (outIds[symbol] < 0) {
      outIds[symbol] = names.size();
      names.add(state.symbols.name(symbol));
    } else if (lastInputs[symbol] != input && !finished[lastInputs[symbol]] && !overlapNoted) {
      overlapNoted = true;
      state.note(
          "%s and %s overlap in time and were merged as one symbol, %s"
              .formatted(
                  state.inputs.get(lastInputs[symbol]).path(),
                  state.inputs.get(input).path(),
                  state.symbols.name(symbol)));
    }
    lastInputs[symbol] = input;
    return outIds[symbol];
  }

  private void finish(Cursor cursor) {
    cursor.batches.close();
    open.remove(cursor.batches);
    finished[cursor.input] = true;
    finishedBytes += state.inputs.get(cursor.input).bytes();
  }

  private int compare(Cursor a, Cursor b) {
    return a.key == b.key
        ? Integer.compare(ranks[a.input], ranks[b.input])
        : Long.compare(a.key, b.key);
  }

  @Override
  public double progress() {
    double bytes = finishedBytes;
    for (Cursor cursor : due) {
      bytes += cursor.batches.progress() * state.inputs.get(cursor.input).bytes();
    }
    return bytes / totalBytes;
  }

  @Override
  public void close() {
    try (spill) {
      open.forEach(Batches::close);
    }
  }
}
