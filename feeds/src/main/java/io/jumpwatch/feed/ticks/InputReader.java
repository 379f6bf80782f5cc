package io.jumpwatch.feed.ticks;

import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.ticks.InputFiles.Input;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes in one input's batches in place, with one pass and no copy. Not thread-safe. */
final class InputReader implements Batches {
  private static final long MAX_BAR_NANOS = Duration.ofDays(1).toNanos();

  private final FeedState state;
  private final int index;
  private final Input input;
  private final MisreadCheck misread = new MisreadCheck();
  private final IdleCandles idle = new IdleCandles();
  private @Nullable TickSource source;
  private boolean ended;
  private long ticksRead;
  private long skipped;
  private long refused;
  private long shiftNanos;
  private long start = Long.MAX_VALUE;

  InputReader(FeedState state, int index) {
    this.state = state;
    this.index = index;
    input = state.inputs.get(index);
  }

  @Override
  public @Nullable TickBatch next() {
    if (ended) {
      return null;
    }
    if (source == null) {
      source = state.open(index);
    }
    TickBatch ticks = source.next();
    if (source instanceof FileSource file) {
      state.leftOut.takeFrom(file.notPrices);
      state.rollsByInput.putIfAbsent(index, file.rolls);
      state.outside += file.skipped;
      skipped += file.skipped;
      file.skipped = 0;
    }
    state.rejects.countBy(index, source.positionUnit());
    long before = state.rejects.total();
    source.drainRejects(state.rejects, RejectLog.position(index, 0));
    refused += state.rejects.total() - before;
    state.refused += state.rejects.total() - before;
    if (ticks == null) {
      finish(source);
      return null;
    }
    // An archive's stamps were moved when it was written.
    if (ticksRead == 0
        && ticks.count > 0
        && state.options.stampsAtStart()
        && input.format() == null) {
      shiftNanos = barLength(ticks);
      state.note("stamps were moved " + shiftNanos / 1e9 + " s on, to the end of their bars");
    }
    for (int i = 0; ticksRead == 0 && i < ticks.count; i++) {
      start = Math.min(start, ticks.times[i] + shiftNanos);
    }
    ticksRead += ticks.count;
    keepRange(ticks);
    renumber(ticks, source);
    if (source instanceof FileSource file
        && file.gaveCandles()
        && !state.options.keepConditions()) {
      state.idleCandles += idle.remove(ticks);
    }
    misread.see(ticks);
    state.kept += ticks.count;
    return ticks;
  }

  /** The earliest time in the first ticks read, in range or not. */
  long start() {
    return start;
  }

  /** Reads just far enough to know {@link #start}. */
  long findStart() {
    while (ticksRead == 0 && !ended) {
      next();
    }
    return start;
  }

  private void finish(TickSource read) {
    read.notes().forEach(state::note);
    state.describe(input.path(), read);
    state.notTrades += read instanceof FileSource file ? file.notTrades : 0;
    close();
    if (ticksRead + skipped == 0 && input.format() == null) {
      state.withoutRows.add(input.path());
      // One header with no rows is a holiday; a file of which nothing is readable is a fault.
      if (refused > 0) {
        throw state.rejects.noUsableTick(input.path().toString());
      }
    } else if (input.format() == null) {
      misread.check(input.path(), ticksRead + skipped, refused, state.rejects);
    }
  }

  /** The file's bars need not be as long as the detector's, so their spacing is what counts. */
  private long barLength(TickBatch ticks) {
    long least = Long.MAX_VALUE;
    for (int i = 1; i < ticks.count; i++) {
      long step = Math.abs(ticks.times[i] - ticks.times[i - 1]);
      least = step > 0 ? Math.min(least, step) : least;
    }
    return least == Long.MAX_VALUE
        ? state.options.barLength().toNanos()
        : Math.min(least, MAX_BAR_NANOS);
  }

  private void keepRange(TickBatch ticks) {
    TimeRange range = state.options.range();
    if (shiftNanos == 0
        && range.fromNanos() == Long.MIN_VALUE
        && range.toNanos() == Long.MAX_VALUE) {
      return;
    }
    int count = ticks.count;
    ticks.clear();
    for (int i = 0; i < count; i++) {
      ticks.times[i] += shiftNanos;
      if (range.contains(ticks.times[i])) {
        ticks.add(ticks, i);
      }
    }
    state.outside += count - ticks.count;
  }

  private void renumber(TickBatch ticks, TickSource names) {
    long origin = RejectLog.position(index, 0) + ticks.positionBase;
    for (int i = 0; i < ticks.count; i++) {
      int own = ticks.symbols[i];
      if (own >= ticks.feedIds.length) {
        ticks.feedIds = Arrays.copyOf(ticks.feedIds, 2 * own + 1);
      }
      if (ticks.feedIds[own] == 0) {
        ticks.feedIds[own] = state.admit(names.symbol(own), input.path()) + 1;
      }
      ticks.symbols[i] = ticks.feedIds[own] - 1;
      ticks.positions[i] += origin;
    }
  }

  @Override
  public double progress() {
    if (source == null) {
      return ended ? 1 : 0;
    }
    return source.progress();
  }

  @Override
  public void close() {
    ended = true;
    if (source != null) {
      source.close();
      source = null;
    }
  }
}
