package io.jumpwatch.feed.records;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a sequence of JSON objects into blocks.
 *
 * <p>A string cannot hold a line break, and inner values have commas between them. So a closing
 * brace, a line break and an opening brace are always the end of one record and the start of the
 * next, however many lines a record takes.
 */
final class JsonLines {
  /** Far more than a snapshot of an order book, and little enough for a heap of 256 MB. */
  private static final int MAX_RECORD_BYTES = 1 << 23;

  final JsonColumns columns;
  final JsonKey[] keys;

  private final Path file;
  private final ByteBlocks blocks;

  // Of the blocks that are finished.
  private long records;
  private long lineBreaks;

  JsonLines(Path file, InputStream in, JsonColumns columns) {
    this.file = file;
    this.columns = columns;
    keys = columns.keys();
    blocks = new ByteBlocks(in, MAX_RECORD_BYTES, JsonLines::cut);
  }

  @Nullable RowBlock next() throws IOException {
    ByteBlocks.Bytes bytes = blocks.next();
    return bytes == null ? null : new JsonBlock(this, bytes);
  }

  /** Takes the blocks in order, since only then can a fault be given its place in the file. */
  void finish(ByteBlocks.Bytes block, int recordsIn, int lineBreaksIn, @Nullable String fault) {
    blocks.free(block);
    records += recordsIn;
    lineBreaks += lineBreaksIn;
    if (fault != null) {
      throw JsonObject.fault(file, records, lineBreaks + 1, fault);
    }
  }

  private static int cut(byte[] text, int length, boolean last) {
    if (last) {
      // Stops a scan of the last record.
      text[length] = '\n';
      return length;
    }
    for (int start = length - 1; start > 0; start--) {
      boolean lineBreak = false;
      int before = start - 1;
      for (; text[start] == '{' && before > 0 && isSpace(text[before]); before--) {
        lineBreak |= text[before] == '\n' || text[before] == '\r';
      }
      if (lineBreak && text[before] == '}') {
        return start;
      }
    }
    return 0;
  }

  static boolean isSpace(byte character) {
    return character == '\n' || character == '\r' || character == ' ' || character == '\t';
  }
}
