package io.jumpwatch.feed.ticks;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.layout.Header;
import io.jumpwatch.feed.layout.LabelWatch;
import io.jumpwatch.feed.layout.Layout;
import io.jumpwatch.feed.layout.TableRows;
import io.jumpwatch.feed.records.RowBlock;
import io.jumpwatch.feed.records.RowSource;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One table as blocks of ticks, oldest first. For use by one thread.
 *
 * <p>One more thread reads ahead while others parse, through a fixed ring of parsers, so memory
 * does not grow with the file.
 */
final class ParsedBlocks implements Closeable {
  /** More would only wait for the engine, which runs on the caller's thread. */
  private static final int PARSERS = Math.min(4, Runtime.getRuntime().availableProcessors());

  private static final int RING = 2 * PARSERS + 4;

  /** Shared by all open files. */
  private static final ExecutorService PARSING =
      Executors.newFixedThreadPool(PARSERS, ParsedBlocks::daemon);

  final Header header;
  final Layout layout;

  private final TableRows rows;
  private final Supplier<RowParser> newParser;
  private final RowOrder order;
  private final LabelWatch watch;

  private final ExecutorService reader = Executors.newSingleThreadExecutor(ParsedBlocks::daemon);
  private final Queue<CompletableFuture<Optional<Parsed>>> ahead = new ArrayDeque<>();
  private @Nullable BackwardBlocks backward;
  private @Nullable Parsed taken;
  private boolean started;
  private long linesRead;

  /** The reading thread's: the parsing of the block that it read last. */
  private CompletableFuture<?> previous = CompletableFuture.completedFuture(true);

  private record Parsed(RowBlock rows, RowParser parser, Block block) {}

  /** Works out the layout, and starts no thread. */
  ParsedBlocks(
      Path file,
      Part part,
      RowSource source,
      FeedOptions options,
      @Nullable String folderSymbol,
      long nowMillis)
      throws IOException {
    rows = new TableRows(part.label(), source);
    linesRead = rows.table.linesAbove();
    header = new Header(file, part, rows.table, options, folderSymbol);
    layout = header.layout;
    order = new RowOrder(layout);
    watch = header.watch();
    newParser = () -> new RowParser(layout, options, nowMillis, watch.isNeeded());
  }

  /** The next block, valid until the next call, or null at the end. */
  @Nullable Block next() throws IOException {
    if (!started) {
      start();
    }
    Block block = backward == null ? nextInFile() : backward.pop();
    header.lateKeys().check(lateKeys());
    if (block != null) {
      order.settle(block);
      for (int i = 0; i < block.ends.size(); i++) {
        watch.see(block.ends.get(layout.newestFirst() ? 1 - i : i));
      }
    }
    return block;
  }

  /** See {@link RowSource#lateKeys}. */
  Map<String, Set<String>> lateKeys() {
    return rows.source.lateKeys();
  }

  /** How many lines were read, before any failure. */
  long linesRead() {
    return linesRead;
  }

  private void start() throws IOException {
    started = true;
    while (ahead.size() < RING) {
      readAhead(null);
    }
    if (layout.newestFirst()) {
      BackwardBlocks stack = new BackwardBlocks(layout);
      backward = stack;
      for (Block block; (block = nextInFile()) != null; ) {
        stack.push(block);
      }
    }
  }

  private @Nullable Block nextInFile() throws IOException {
    if (taken != null) {
      taken.rows().finish();
      readAhead(taken.parser());
    }
    taken = join(ahead.remove()).orElse(null);
    if (taken == null) {
      return null;
    }
    Block block = taken.block();
    block.linesBefore = linesRead;
    linesRead += block.lines;
    return block;
  }

  private void readAhead(@Nullable RowParser spare) {
    ahead.add(CompletableFuture.supplyAsync(() -> read(spare), reader).thenCompose(own -> own));
  }

  /** A parser is made only for a block: most files have one, and there may be thousands of them. */
  private CompletableFuture<Optional<Parsed>> read(@Nullable RowParser spare) {
    RowBlock next;
    try {
      next = rows.nextBlock();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (next == null) {
      return CompletableFuture.completedFuture(Optional.empty());
    }
    RowParser parser = spare == null ? newParser.get() : spare;
    CompletableFuture<?> turn =
        next.continuesPrevious() ? previous : CompletableFuture.completedFuture(true);
    CompletableFuture<Optional<Parsed>> parsed =
        turn.thenApplyAsync(
            ready -> Optional.of(new Parsed(next, parser, parser.parse(next))), PARSING);
    previous = parsed;
    return parsed;
  }

  private static <T> T join(CompletableFuture<T> work) throws IOException {
    try {
      return work.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException io && io.getCause() != null) {
        throw io.getCause();
      }
      if (e.getCause() instanceof InputException fault) {
        throw fault;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e;
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "feed");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void close() throws IOException {
    reader.shutdownNow();
    if (backward != null) {
      backward.close();
    }
  }
}
