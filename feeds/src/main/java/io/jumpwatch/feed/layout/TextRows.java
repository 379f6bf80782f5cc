package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.LineBlock;
import io.jumpwatch.feed.text.LineBlocks;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Delimited text as a header and rows of cells, whatever they mean. Not thread-safe. */
public final class TextRows {
  public final Table table;

  /** The lines above the first row: titles and the header. */
  public final String above;

  private final LineBlocks source;
  private final LineBlock block = new LineBlock();
  private long line;

  public TextRows(Part part) throws IOException {
    source = new LineBlocks(part.in());
    table = Table.sniff(part.label(), source.fill(block));
    line = table.linesAbove();
    above = new String(block.text, 0, block.from, StandardCharsets.UTF_8);
  }

  /** The next row that is neither blank nor a header; empty if a quote is open; null at the end. */
  public @Nullable List<String> next() throws IOException {
    while (block.from < block.to || source.fill(block).to > 0) {
      int end = LineBlocks.lineEnd(block.text, block.from);
      String text = new String(block.text, block.from, end - block.from, StandardCharsets.UTF_8);
      block.from = end + 1;
      line++;
      List<String> cells = Cells.split(text, table.separator());
      if (cells.isEmpty() || (Cells.filled(cells) > 0 && !cells.equals(table.names()))) {
        return cells;
      }
    }
    return null;
  }

  /** What is wrong with a row's shape in a table of this many columns, and the fix. */
  public static Optional<String> fault(List<String> cells, int width) {
    if (cells.isEmpty()) {
      return Optional.of("a quote is left open: close it");
    }
    return Cells.filled(cells.subList(Math.min(width, cells.size()), cells.size())) > 0
        ? Optional.of("it has more cells than there are columns: quote numbers that hold a comma")
        : Optional.empty();
  }

  /** The line of the row last returned, from 1. */
  public long line() {
    return line;
  }
}
