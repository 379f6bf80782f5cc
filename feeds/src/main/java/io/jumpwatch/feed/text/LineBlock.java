package io.jumpwatch.feed.text;

import io.jumpwatch.schemas.time.StampScanner;

/** Whole lines of a file. One thread has it at a time. */
public class LineBlock {
  /** Small enough that text and ticks stay in a core's cache. */
  public static final int BYTES = 1 << 18;

  /** How far past a line's end a scanner may look. */
  public static final int LOOKAHEAD = StampScanner.LOOKAHEAD;

  public final byte[] text = new byte[BYTES + LOOKAHEAD];

  /** The lines are {@code text[from, to)}, each ended by a line feed. */
  public int from;

  public int to;
}
