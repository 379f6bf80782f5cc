package io.jumpwatch.feed;

import io.jumpwatch.config.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * One file of delimited text as parsed blocks, in order. For use by one thread.
 *
 * <p>One more thread reads ahead while others parse, through a fixed ring of blocks, so memory does
 * not grow with the file.
 */
final class TextFile implements AutoCloseable {
  /** More would only wait for the engine, which runs on the caller's thread. */
  private static final int PARSERS = Math.min(4, Runtime.getRuntime().availableProcessors());

  private static final int RING = 2 * PARSERS + 4;

  final Layout layout;

  private final Path file;
  private final InputStream in;
  private final LineBlocks source;
  private final long nowMillis;
  private final ExecutorService reader = Executors.newSingleThreadExecutor(TextFile::daemon);
  private final ExecutorService parsers = Executors.newFixedThreadPool(PARSERS, TextFile::daemon);
  private final Queue<CompletableFuture<Block>> ahead = new ArrayDeque<>();
  private @Nullable Block delivered;
  private long linesBefore;

  TextFile(Path file, FeedOptions options, long nowMillis) {
    this.file = file;
    this.nowMillis = nowMillis;
    try {
      in = FileBytes.open(file);
    } catch (IOException e) {
      throw failure(e);
    }
    source = new LineBlocks(in);
    Block first = new Block();
    try {
      layout = Header.layout(file, takeHeader(first), options);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    ahead.add(CompletableFuture.supplyAsync(() -> parse(first), parsers));
    while (ahead.size() < RING) {
      refill(new Block());
    }
  }

  private String takeHeader(Block block) {
    try {
      while (block.from < block.to || source.fill(block).to > 0) {
        int end = LineBlocks.lineEnd(block.text, block.from);
        int length = Math.min(end - block.from, LineBlocks.MAX_LINE_BYTES);
        String line = new String(block.text, block.from, length, StandardCharsets.UTF_8);
        block.from = end + 1;
        linesBefore++;
        if (!line.isBlank()) {
          return line;
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    throw new InputException(file + " is empty: it needs a header such as time,price and rows");
  }

  /** The next block, valid until the next call, or null at the end. */
  @Nullable Block next() {
    if (delivered != null) {
      linesBefore += delivered.lines;
      refill(delivered);
    }
    try {
      Block block = ahead.remove().join();
      delivered = block;
      return block.to == 0 ? null : block;
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException io && io.getCause() != null) {
        throw failure(io.getCause());
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e;
    }
  }

  /** How many lines precede the block last returned. */
  long linesBefore() {
    return linesBefore;
  }

  private void refill(Block block) {
    ahead.add(
        CompletableFuture.supplyAsync(() -> fill(block), reader)
            .thenApplyAsync(this::parse, parsers));
  }

  private Block fill(Block block) {
    try {
      return source.fill(block);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Block parse(Block block) {
    return new RowParser(block, layout, nowMillis).parse();
  }

  private InputException failure(IOException cause) {
    String reach = file + ": reading stopped after line " + linesBefore + ": ";
    if (cause instanceof EOFException) {
      return new InputException(reach + "the gzip data is truncated; fetch the file again", cause);
    }
    if (cause instanceof ZipException) {
      return new InputException(
          reach + "the gzip data is corrupt, perhaps before that line; fetch the file again",
          cause);
    }
    return linesBefore == 0
        ? InputException.cannot("read", file, cause)
        : new InputException(reach + cause.getMessage(), cause);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "feed");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void close() {
    reader.shutdownNow();
    parsers.shutdownNow();
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
