package io.jumpwatch.feed;

import io.jumpwatch.feed.Layout.Role;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file of delimited text as a source. */
final class TextSource implements TickSource {
  private final TextFile file;
  private final FeedOptions options;
  private final Set<String> notes = new LinkedHashSet<>();
  private @Nullable Block block;

  TextSource(Path path, FeedOptions options, long nowMillis) {
    this.options = options;
    file = new TextFile(path, options, nowMillis);
  }

  @Override
  public @Nullable TickBatch next() {
    block = file.next();
    if (block == null) {
      return null;
    }
    if (block.usedZone && file.layout.zoneAssumed()) {
      notes.add("stamps with no zone were read as UTC; if they are local, give --tz");
    }
    if (options.symbol() != null && file.layout.has(Role.SYMBOL)) {
      notes.add("--symbol was not used for files that have a symbol column");
    }
    block.ticks.positionBase = file.linesBefore();
    return block.ticks;
  }

  @Override
  public String symbol(int id) {
    return Objects.requireNonNull(block).symbols.name(id);
  }

  @Override
  public void drainRejects(RejectLog log, long origin) {
    if (block != null) {
      log.addAll(block.rejects, origin + file.linesBefore());
    }
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public void close() {
    file.close();
  }
}
