package io.jumpwatch.feed.ticks;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.stamps.TimeRange;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The feed of files, folders and archives. A lone input's batches pass through uncopied. */
final class FileFeed implements TickFeed {
  private final FeedState state;
  private final Batches batches;
  private final IntFunction<String> names;

  FileFeed(List<Path> paths, FeedOptions options, List<SourceFormat> formats) {
    InputFiles files = new InputFiles(paths, formats);
    state = new FeedState(files.inputs, options);
    files.notes().forEach(state::note);
    if (files.inputs.size() == 1) {
      batches = new InputReader(state, 0);
      names = state.symbols::name;
    } else {
      Merge merge = new Merge(state);
      batches = merge;
      names = merge::symbol;
    }
  }

  @Override
  public @Nullable TickBatch next() {
    TickBatch ticks = batches.next();
    if (ticks == null && state.kept + state.outside == 0 && leftOut() > 0) {
      throw new InputException("the input holds only " + state.leftOut.describe());
    }
    if (ticks == null && state.withoutRows.size() == state.inputs.size()) {
      if (state.notTrades > 0) {
        throw new InputException(
            InputFiles.some(state.withoutRows)
                + " holds an order book's events and no trade: use the trades or quotes file,"
                + " or skip its column of actions with --columns _=HEADER");
      }
      throw state.rejects.noUsableTick(InputFiles.some(state.withoutRows));
    }
    if (ticks == null && state.kept == 0 && state.outside > 0) {
      throw new InputException(
          "all %,d ticks lie outside --from and --to: 'jumpwatch inspect' shows their span"
              .formatted(state.outside));
    }
    // An archive skips what is out of range without counting it.
    if (ticks == null && records() == 0 && !state.options.range().equals(TimeRange.ALL)) {
      throw new InputException(
          "no tick lies within --from and --to: 'jumpwatch inspect' shows their span");
    }
    return ticks;
  }

  @Override
  public String symbol(int id) {
    return names.apply(id);
  }

  @Override
  public long records() {
    return state.kept + state.refused;
  }

  @Override
  public RejectLog rejects() {
    return state.rejects;
  }

  @Override
  public List<String> notes() {
    return state.notes();
  }

  @Override
  public Map<String, Map<String, String>> understood() {
    return Collections.unmodifiableMap(state.understood);
  }

  @Override
  public double progress() {
    return batches.progress();
  }

  @Override
  public void close() {
    batches.close();
  }

  @Override
  public long leftOut() {
    return state.leftOut.total() + state.idleCandles;
  }
}
