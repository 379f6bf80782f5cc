package io.jumpwatch.feed.records;

import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.UsualWidth;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** CSV and its kin: one row on each line, with the separator that the first block shows. */
final class DelimitedText implements RowSource {
  static final int MAX_LINE_BYTES = 1 << 16;

  /** Rarest first. A space counts only if no other splits the lines. */
  private static final String SEPARATORS = "\t;|, ";

  /** A comma may be a decimal mark, so it must do this much better than a rarer separator. */
  private static final double CLEARLY_BETTER = 1.2;

  private final ByteBlocks blocks;
  private ByteBlocks.@Nullable Bytes first;
  private @Nullable Boolean returnsEndLines;
  private char separator = ',';

  DelimitedText(InputStream in) {
    blocks = new ByteBlocks(in, MAX_LINE_BYTES, this::cut);
  }

  @Override
  public List<List<String>> sample() throws IOException {
    first = blocks.next();
    List<String> lines = first == null ? List.of() : sampleLines(first);
    separator = findSeparator(lines);
    return lines.stream().map(line -> Cells.split(line, separator)).toList();
  }

  @Override
  public char separator() {
    return separator;
  }

  @Override
  public @Nullable RowBlock next() throws IOException {
    ByteBlocks.Bytes bytes = first == null ? blocks.next() : first;
    first = null;
    return bytes == null ? null : new DelimitedBlock(blocks, bytes, separator);
  }

  private int cut(byte[] text, int length, boolean last) {
    if (returnsEndLines == null) {
      returnsEndLines = afterLastLine(text, length) == 0;
    }
    for (int i = 0; returnsEndLines && i < length; i++) {
      text[i] = text[i] == '\r' ? (byte) '\n' : text[i];
    }
    if (last && length > 0 && text[length - 1] != '\n') {
      text[length] = '\n';
      return length + 1;
    }
    return afterLastLine(text, length);
  }

  private static int afterLastLine(byte[] text, int length) {
    int end = length;
    while (end > 0 && text[end - 1] != '\n') {
      end--;
    }
    return end;
  }

  private static List<String> sampleLines(ByteBlocks.Bytes block) {
    IntStream.Builder found = IntStream.builder();
    for (int at = 0; at < block.to(); found.add(at)) {
      at = DelimitedBlock.lineEnd(block.text(), at) + 1;
    }
    int[] ends = found.build().toArray();
    List<String> lines = new ArrayList<>();
    for (int line : RowSample.choose(ends).toArray()) {
      int from = line == 0 ? 0 : ends[line - 1];
      int length = Math.min(ends[line] - 1 - from, MAX_LINE_BYTES);
      lines.add(new String(block.text(), from, length, StandardCharsets.UTF_8));
    }
    return lines;
  }

  private static char findSeparator(List<String> lines) {
    char best = ',';
    int bestRows = 0;
    for (char candidate : SEPARATORS.toCharArray()) {
      if (candidate == ' ' && bestRows > 0) {
        break;
      }
      List<List<String>> rows = new ArrayList<>();
      int filled = 0;
      for (String line : lines) {
        filled += line.isBlank() ? 0 : 1;
        if (line.indexOf(candidate) >= 0) {
          rows.add(Cells.split(line, candidate));
        }
      }
      UsualWidth usual = UsualWidth.of(rows);
      boolean splits = usual.cells() > 1 && rows.size() * (candidate == ' ' ? 1.2 : 3) >= filled;
      if (splits && usual.rows() > bestRows * CLEARLY_BETTER) {
        best = candidate;
        bestRows = usual.rows();
      }
    }
    return best;
  }
}
