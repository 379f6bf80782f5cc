package io.jumpwatch.feed.records;

/**
 * Measures the cells and shared strings in the bytes of one XML part. The parser would hold a whole
 * cell in memory, several times over, before anything could look at it. Not thread-safe.
 */
final class CellSizes {
  private static final int CELL = 'c';
  private static final int SHARED_STRING = 's' << Byte.SIZE | 'i';
  private static final long OUTSIDE = -1;

  private long position;
  private long cellStart = OUTSIDE;
  private boolean inName;
  private boolean inCellTag;
  private boolean closing;
  private byte previous;

  /** The last four bytes of the tag's name, less any prefix. */
  private int name;

  /** Takes the next bytes, and returns the size so far of the cell in which they end, or 0. */
  long see(byte[] bytes, int count) {
    for (int i = 0; i < count; i++) {
      byte next = bytes[i];
      if (next == '<') {
        inName = true;
        closing = false;
        name = 0;
      } else if (inName) {
        readName(next, position + i);
      }
      if (inCellTag && next == '>') {
        inCellTag = false;
        cellStart = closing || previous == '/' ? OUTSIDE : cellStart;
      }
      previous = next;
    }
    position += count;
    return cellStart == OUTSIDE ? 0 : position - cellStart;
  }

  private void readName(byte next, long at) {
    if (next == '/' && previous == '<') {
      closing = true;
    } else if (next == '/' || next == '>' || next <= ' ') {
      inName = false;
      inCellTag = name == CELL || name == SHARED_STRING;
      cellStart = inCellTag ? at : cellStart;
    } else {
      name = next == ':' ? 0 : name << Byte.SIZE | next;
    }
  }
}
