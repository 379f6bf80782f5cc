package io.jumpwatch.feed;

import io.jumpwatch.config.InputException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads files one after another, giving their blocks the feed's symbol numbers and positions. */
final class FileFeed implements TickFeed {
  static final int MAX_SYMBOLS = 50_000;

  private static final long MAX_BAR_NANOS = Duration.ofDays(1).toNanos();

  private final List<Path> files;
  private final FeedOptions options;
  private final long nowMillis = System.currentTimeMillis();
  private final SymbolTable symbols = new SymbolTable();
  private final RejectLog rejects;
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<SourceFormat> formats;
  private long records;
  private long outside;

  private int fileIndex;
  private @Nullable TickSource file;
  private long fileTicks;
  private long shiftNanos;

  FileFeed(List<Path> files, FeedOptions options, List<SourceFormat> formats) {
    this.formats = formats;
    this.files = List.copyOf(files);
    this.options = options;
    rejects = new RejectLog(files.stream().map(Path::toString).toList());
    for (Path path : files) {
      if (Files.isDirectory(path) && formatOf(path).isEmpty()) {
        throw new InputException(path + " is a folder: name its files, as in " + path + "/*.csv");
      }
      if (Files.notExists(path)) {
        throw InputException.cannot("read", path, new NoSuchFileException(path.toString()));
      }
    }
  }

  @Override
  public @Nullable TickBatch next() {
    for (; fileIndex < files.size(); fileIndex++) {
      Path path = files.get(fileIndex);
      if (file == null) {
        file =
            formatOf(path)
                .map(f -> f.open(path, options))
                .orElseGet(() -> new TextSource(path, options, nowMillis));
        fileTicks = 0;
      }
      TickBatch ticks = file.next();
      notes.addAll(file.notes());
      if (ticks != null) {
        return deliver(file, ticks, RejectLog.position(fileIndex, 0));
      }
      close();
      if (fileTicks == 0 && formatOf(path).isEmpty()) {
        throw rejects.noUsableTick(path.toString());
      }
    }
    return null;
  }

  private Optional<SourceFormat> formatOf(Path path) {
    return formats.stream().filter(format -> format.recognises(path)).findFirst();
  }

  /** The file's bars need not be as long as the detector's, so their spacing is what counts. */
  private long barLength(TickBatch ticks) {
    long least = Long.MAX_VALUE;
    for (int i = 1; i < ticks.count; i++) {
      long step = Math.abs(ticks.times[i] - ticks.times[i - 1]);
      least = step > 0 ? Math.min(least, step) : least;
    }
    return least == Long.MAX_VALUE ? options.barLength().toNanos() : Math.min(least, MAX_BAR_NANOS);
  }

  private TickBatch deliver(TickSource source, TickBatch ticks, long origin) {
    if (fileTicks == 0 && options.stampsAtStart() && ticks.count > 0) {
      shiftNanos = barLength(ticks);
      notes.add("stamps were moved " + shiftNanos / 1e9 + " s on, to the end of their bars");
    }
    fileTicks += ticks.count;
    int kept = 0;
    for (int i = 0; i < ticks.count; i++) {
      long time = ticks.times[i] + shiftNanos;
      if (options.range().contains(time)) {
        int own = ticks.symbols[i];
        if (own >= ticks.feedIds.length) {
          ticks.feedIds = Arrays.copyOf(ticks.feedIds, 2 * own + 1);
        }
        if (ticks.feedIds[own] == 0) {
          ticks.feedIds[own] = admit(source.symbol(own)) + 1;
        }
        ticks.symbols[kept] = ticks.feedIds[own] - 1;
        ticks.times[kept] = time;
        ticks.prices[kept] = ticks.prices[i];
        ticks.sizes[kept] = ticks.sizes[i];
        ticks.positions[kept++] = ticks.positions[i] + ticks.positionBase + origin;
      }
    }
    outside += ticks.count - kept;
    ticks.count = kept;
    long refused = rejects.total();
    source.drainRejects(rejects, origin);
    records += kept + rejects.total() - refused;
    return ticks;
  }

  private int admit(String symbol) {
    int id = symbols.idOf(symbol);
    if (id >= MAX_SYMBOLS) {
      throw new InputException(
          "%s: more than %,d symbols; check the symbol column, or split the input by symbol"
              .formatted(files.get(fileIndex), MAX_SYMBOLS));
    }
    return id;
  }

  @Override
  public String symbol(int id) {
    return symbols.name(id);
  }

  @Override
  public long records() {
    return records;
  }

  @Override
  public RejectLog rejects() {
    return rejects;
  }

  @Override
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    if (outside > 0) {
      all.add("%,d rows outside --from and --to were left out".formatted(outside));
    }
    return all;
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
      file = null;
    }
  }
}
