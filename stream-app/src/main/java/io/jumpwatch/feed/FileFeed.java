package io.jumpwatch.feed;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.Layout.Role;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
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
  private long records;

  private int fileIndex;
  private @Nullable TextFile file;
  private long fileTicks;
  private long shiftNanos;

  FileFeed(List<Path> files, FeedOptions options) {
    this.files = List.copyOf(files);
    this.options = options;
    rejects = new RejectLog(files.stream().map(Path::toString).toList());
    for (Path path : files) {
      if (Files.isDirectory(path)) {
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
      if (file == null) {
        file = new TextFile(files.get(fileIndex), options, nowMillis);
        fileTicks = 0;
      }
      Block block = file.next();
      if (block != null) {
        note(file.layout, block);
        return deliver(block, RejectLog.position(fileIndex, file.linesBefore()));
      }
      close();
      if (fileTicks == 0) {
        throw rejects.noUsableTick(files.get(fileIndex).toString());
      }
    }
    return null;
  }

  private void note(Layout layout, Block block) {
    if (block.usedZone && layout.zoneAssumed()) {
      notes.add("stamps with no zone were read as UTC; if they are local, give --tz");
    }
    if (options.symbol() != null && layout.has(Role.SYMBOL)) {
      notes.add("--symbol was not used for files that have a symbol column");
    }
    if (fileTicks == 0 && options.stampsAtStart() && block.ticks.count > 0) {
      shiftNanos = barLength(block.ticks);
      notes.add("stamps were moved " + shiftNanos / 1e9 + " s on, to the end of their bars");
    }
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

  private TickBatch deliver(Block block, long origin) {
    TickBatch ticks = block.ticks;
    int[] feedIds = block.feedIds();
    for (int i = 0; i < ticks.count; i++) {
      int own = ticks.symbols[i];
      if (feedIds[own] == Block.UNSEEN) {
        feedIds[own] = admit(block.symbols.name(own));
      }
      ticks.symbols[i] = feedIds[own];
      ticks.times[i] += shiftNanos;
      ticks.positions[i] += origin;
    }
    rejects.addAll(block.rejects, origin);
    records += ticks.count + block.rejects.total();
    fileTicks += ticks.count;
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
    return List.copyOf(notes);
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
      file = null;
    }
  }
}
