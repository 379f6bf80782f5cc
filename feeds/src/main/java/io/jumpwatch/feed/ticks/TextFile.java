package io.jumpwatch.feed.ticks;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.layout.Header;
import io.jumpwatch.feed.layout.LabelWatch;
import io.jumpwatch.feed.layout.Layout;
import io.jumpwatch.feed.layout.Table;
import io.jumpwatch.feed.records.JsonRecords;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.LineBlocks;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * One delimited text as parsed blocks, oldest first. For use by one thread.
 *
 * <p>One more thread reads ahead while others parse, through a fixed ring of blocks, so memory does
 * not grow with the file. Text that was made from records may give way to a {@link DirectReader}.
 */
final class TextFile implements Closeable {
  /** More would only wait for the engine, which runs on the caller's thread. */
  private static final int PARSERS = Math.min(4, Runtime.getRuntime().availableProcessors());

  private static final int RING = 2 * PARSERS + 4;

  /** Shared by all open files. */
  private static final ExecutorService PARSING =
      Executors.newFixedThreadPool(PARSERS, TextFile::daemon);

  final Header header;
  final Layout layout;

  private final InputStream text;
  private final FeedOptions options;
  private final boolean mayGoDirect;
  private final RowOrder order;
  private final LabelWatch watch;
  private final long nowMillis;

  private final ExecutorService reader = Executors.newSingleThreadExecutor(TextFile::daemon);
  private final Queue<CompletableFuture<Block>> ahead = new ArrayDeque<>();
  private final Block first = new Block();
  private LineBlocks source;
  private @Nullable DirectReader direct;
  private @Nullable BackwardBlocks backward;
  private @Nullable Block delivered;
  private long linesBefore;

  /** Reads the first block only, and starts no thread. */
  TextFile(
      Path file,
      Part part,
      FeedOptions options,
      @Nullable String folderSymbol,
      long nowMillis,
      boolean mayGoDirect)
      throws IOException {
    this.nowMillis = nowMillis;
    this.options = options;
    this.mayGoDirect = mayGoDirect;
    text = part.in();
    source = new LineBlocks(text);
    Table table = Table.sniff(part.label(), source.fill(first));
    linesBefore = table.linesAbove();
    header = new Header(file, part, table, options, folderSymbol);
    layout = header.layout;
    order = new RowOrder(layout);
    watch = header.watch();
  }

  private void start() throws IOException {
    if (layout.newestFirst()) {
      BackwardBlocks stack = new BackwardBlocks();
      backward = stack;
      for (Block block = first; block.to > 0; block = source.fill(first)) {
        linesBefore += stack.push(block, linesBefore);
      }
      stack.pop(first);
    }
    ahead.add(CompletableFuture.supplyAsync(() -> parse(first), PARSING));
    // A file of one block needs no ring, and there may be thousands of them.
    int ring = source.ended() && backward == null ? 1 : RING;
    if (mayGoDirect && !source.ended()) {
      goDirect();
    }
    while (ahead.size() < ring) {
      refill(new Block());
    }
  }

  /** Records that were spelt before the layout was known still come as text. */
  private void goDirect() throws IOException {
    direct =
        DirectReader.takeOver(
            text,
            new DirectReader.Setting(
                layout, options, nowMillis, watch.isNeeded(), reader, PARSING));
    while (direct != null && !source.ended()) {
      Block block = source.fill(new Block());
      if (block.to > 0) {
        ahead.add(CompletableFuture.supplyAsync(() -> parse(block), PARSING));
      }
    }
  }

  private void returnToText() {
    direct = null;
    source = new LineBlocks(text);
    for (int left = ahead.size(); left > 0; left--) {
      refill(ahead.remove().join());
    }
  }

  /** The next block, valid until the next call, or null at the end. */
  @Nullable Block next() throws IOException {
    if (delivered == null) {
      start();
    } else {
      linesBefore += delivered.lines;
      refill(delivered);
    }
    try {
      Block block = ahead.remove().join();
      delivered = block;
      linesBefore = backward == null ? linesBefore : block.linesBefore;
      header.lateKeys().check(lateKeys());
      order.settle(block);
      if (block.direct) {
        block.ends.forEach(line -> watch.see(Cells.split(line, layout.separator())));
        if (direct != null && direct.handsBack(block, ahead)) {
          returnToText();
        }
        return block;
      }
      if (watch.isNeeded() && block.from < block.to) {
        watchEnds(block);
      }
      return block.to == 0 ? null : block;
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

  private void watchEnds(Block block) {
    int last = block.to - 1;
    while (last > block.from && block.text[last - 1] != '\n') {
      last--;
    }
    for (int from :
        layout.newestFirst() ? new int[] {last, block.from} : new int[] {block.from, last}) {
      int length = LineBlocks.lineEnd(block.text, from) - from;
      watch.see(
          Cells.split(
              new String(block.text, from, length, StandardCharsets.UTF_8), layout.separator()));
    }
  }

  /** The keys of JSON that came too late to be columns, with some of their values. */
  Map<String, Set<String>> lateKeys() {
    return text instanceof JsonRecords json ? json.lateKeys() : Map.of();
  }

  /** How many lines precede the block last returned, or were read before a failure. */
  long linesBefore() {
    return linesBefore;
  }

  private void refill(Block block) {
    CompletableFuture<Block> next = direct == null ? null : direct.read(block);
    ahead.add(
        next != null
            ? next
            : CompletableFuture.supplyAsync(() -> fill(block), reader)
                .thenApplyAsync(this::parse, PARSING));
  }

  private Block fill(Block block) {
    try {
      return backward == null ? source.fill(block) : backward.pop(block);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Block parse(Block block) {
    return new RowParser(block, layout, nowMillis, options.keepConditions()).parse();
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
