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
  private final Intake intake;
  private final Batches batches;
  private final IntFunction<String> names;

  FileFeed(List<Path> paths, FeedOptions options, List<SourceFormat> formats) {
    InputFiles files = new InputFiles(paths, formats);
    intake = new Intake(files.inputs, options);
    files.notes().forEach(intake::note);
    if (files.inputs.size() == 1) {
      batches = new InputReader(intake, 0);
      names = intake.symbols::name;
    } else {
      Merge merge = new Merge(intake);
      batches = merge;
      names = merge::symbol;
    }
  }

  @Override
  public @Nullable TickBatch next() {
    TickBatch ticks = batches.next();
    if (ticks == null && intake.kept + intake.outside == 0 && leftOut() > 0) {
      throw new InputException("the input holds only " + intake.leftOut.describe());
    }
    if (ticks == null && intake.withoutRows.size() == intake.inputs.size()) {
      if (intake.notTrades > 0) {
        throw new InputException(
            InputFiles.some(intake.withoutRows)
                + " holds an order book's events and no trade: use the trades or quotes file,"
                + " or skip its column of actions with --columns _=HEADER");
      }
      throw intake.rejects.noUsableTick(InputFiles.some(intake.withoutRows));
    }
    if (ticks == null && intake.kept == 0 && intake.outside > 0) {
      throw new InputException(
          "all %,d ticks lie outside --from and --to: 'jumpwatch inspect' shows their span"
              .formatted(intake.outside));
    }
    // An archive skips what is out of range without counting it.
    if (ticks == null && records() == 0 && !intake.options.range().equals(TimeRange.ALL)) {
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
    return intake.kept + intake.refused;
  }

  @Override
  public RejectLog rejects() {
    return intake.rejects;
  }

  @Override
  public List<String> notes() {
    return intake.notes();
  }

  @Override
  public Map<String, Map<String, String>> understood() {
    return Collections.unmodifiableMap(intake.understood);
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
    return intake.leftOut.total() + intake.idleCandles;
  }
}
