package io.jumpwatch.feed.ticks;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.records.FileTables;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A file of text, JSON or Parquet, or a workbook, as a source. The entries of a zip are read one
 * after another.
 */
final class FileSource implements TickSource {
  private static final int KEYS_SHOWN = 10;

  final Rolls rolls = new Rolls();

  /** Those not yet taken by the reader. */
  final LeftOut notPrices = new LeftOut();

  private final Path path;
  private final FeedOptions options;
  private final @Nullable String folderSymbol;
  private final long nowMillis;
  private final FileTables tables;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, String> understood = new LinkedHashMap<>();
  private String label;
  private @Nullable ParsedBlocks file;
  private @Nullable Block block;
  private long missing;

  /** Rows of an order book that were no trades. */
  long notTrades;

  /** Rows outside the range that were never read, and that the reader has not yet counted. */
  long skipped;

  FileSource(Path path, FeedOptions options, @Nullable String folderSymbol, long nowMillis) {
    this.folderSymbol = folderSymbol;
    this.path = path;
    this.options = options;
    this.nowMillis = nowMillis;
    label = path.toString();
    try {
      tables = new FileTables(path, options.text());
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
  }

  @Override
  public @Nullable TickBatch next() {
    try {
      block = file == null ? null : file.next();
      while (block == null) {
        noteLateKeys();
        Part part = tables.next();
        if (part == null) {
          return null;
        }
        block = open(part).next();
      }
    } catch (IOException e) {
      throw failure(e);
    }
    ParsedBlocks table = Objects.requireNonNull(file);
    if (block.usedZone && table.layout.zoneAssumed()) {
      notes.add("stamps with no zone were read as UTC; if they are local, give --tz");
    }
    if (table.layout.has(Role.CONTRACT)) {
      rolls.mark(block);
    }
    notPrices.takeFrom(block.leftOut);
    missing += block.missing;
    skipped += block.skipped;
    notTrades += block.notTrades;
    block.ticks.positionBase = positionsBefore(block);
    return block.ticks;
  }

  private void noteLateKeys() {
    if (file != null && !file.lateKeys().isEmpty()) {
      List<String> keys =
          file.lateKeys().keySet().stream().limit(KEYS_SHOWN).map(Cells::quote).toList();
      notes.add("keys that the first records lack were skipped: " + String.join(", ", keys));
    }
  }

  /** Whether the last batch holds bars with their volumes. */
  boolean gaveCandles() {
    return file != null && file.layout.candles();
  }

  private ParsedBlocks open(Part part) throws IOException {
    if (file != null) {
      file.close();
      file = null;
    }
    label = part.label();
    file = new ParsedBlocks(path, part, tables.rows(), options, folderSymbol, nowMillis);
    notes.addAll(file.header.notes);
    notes.addAll(tables.notes());
    if (options.symbol() != null && file.layout.has(Role.SYMBOL)) {
      notes.add("--symbol was not used for files that have a symbol column");
    }
    if (understood.isEmpty()) {
      understood.put("format", tables.format());
      understood.putAll(file.header.understood);
      if (tables.isRecords()) {
        understood.keySet().removeAll(List.of("layout", "separator", "decimal mark", "first row"));
      }
    }
    return file;
  }

  private InputException failure(IOException cause) {
    long lines = file == null ? 0 : file.linesRead();
    String reach = label + ": reading stopped after line " + lines + ": ";
    String data = "the " + tables.wrapping() + " data is ";
    boolean zstd = cause.getClass().getSimpleName().equals("ZstdIOException");
    if (cause instanceof EOFException
        || (zstd && String.valueOf(cause.getMessage()).contains("Truncated"))) {
      return new InputException(reach + data + "truncated; fetch the file again", cause);
    }
    if (cause instanceof ZipException || zstd) {
      return new InputException(
          reach + data + "corrupt or encrypted, perhaps before that line; fetch the file again",
          cause);
    }
    return lines == 0
        ? InputException.cannot("read", path, cause)
        : new InputException(reach + cause.getMessage(), cause);
  }

  private long positionsBefore(Block read) {
    return read.linesBefore - (tables.isRecords() ? 1 : 0);
  }

  @Override
  public String positionUnit() {
    return tables.isRecords() ? "record" : RejectLog.LINE;
  }

  @Override
  public double progress() {
    return tables.progress();
  }

  @Override
  public String symbol(int id) {
    return Objects.requireNonNull(block).symbols.name(id);
  }

  @Override
  public void drainRejects(RejectLog log, long origin) {
    if (block != null) {
      log.addAll(block.rejects, origin + positionsBefore(block));
    }
  }

  @Override
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    if (missing > 0) {
      all.add(leftOut(missing, "with no price"));
    }
    if (notTrades > 0) {
      all.add(leftOut(notTrades, "of the order book with no trade"));
    }
    return all;
  }

  private String leftOut(long rows, String kind) {
    return "%s: %,d row%s %s left out".formatted(path, rows, rows == 1 ? "" : "s", kind);
  }

  @Override
  public Map<String, String> understood() {
    return understood;
  }

  @Override
  public void close() {
    try (tables) {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
