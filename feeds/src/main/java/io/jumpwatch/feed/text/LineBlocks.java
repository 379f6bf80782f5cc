package io.jumpwatch.feed.text;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Cuts a stream of text into blocks of whole lines. Not thread-safe. */
public final class LineBlocks {
  public static final int MAX_LINE_BYTES = 1 << 16;

  private final InputStream in;
  private final byte[] carried = new byte[MAX_LINE_BYTES];
  private int carriedBytes;
  private boolean first = true;
  private boolean returnsEndLines;
  private boolean ended;
  private @Nullable IOException failure;

  public LineBlocks(InputStream in) {
    this.in = in;
  }

  /** Where the line feed is that ends this line of a block. */
  public static int lineEnd(byte[] text, int from) {
    int at = from;
    while (text[at] != '\n') {
      at++;
    }
    return at;
  }

  /**
   * Fills the block, or leaves it empty at the end. A failure is thrown only once every whole line
   * before it has been handed out, so that the caller can say how far the file was good.
   */
  public <B extends LineBlock> B fill(B block) throws IOException {
    byte[] text = block.text;
    int length = read(text);
    if (first) {
      first = false;
      returnsEndLines = afterLastLine(text, length) == 0;
    }
    for (int i = 0; returnsEndLines && i < length; i++) {
      text[i] = text[i] == '\r' ? (byte) '\n' : text[i];
    }
    if (ended && failure == null && length > 0 && text[length - 1] != '\n') {
      text[length++] = '\n';
    }
    block.from = 0;
    block.to = afterLastLine(text, length);
    if (length - block.to > MAX_LINE_BYTES && failure == null) {
      failure = new IOException("the next line is longer than " + MAX_LINE_BYTES + " bytes");
      ended = true;
    }
    carriedBytes = ended ? 0 : length - block.to;
    System.arraycopy(text, block.to, carried, 0, carriedBytes);
    if (block.to == 0 && failure != null) {
      throw failure;
    }
    return block;
  }

  /** Whether the stream has nothing more to give. */
  public boolean ended() {
    return ended;
  }

  private int read(byte[] text) {
    System.arraycopy(carried, 0, text, 0, carriedBytes);
    int length = carriedBytes;
    try {
      while (!ended && length < LineBlock.BYTES) {
        int count = in.read(text, length, LineBlock.BYTES - length);
        ended = count < 0;
        length += Math.max(count, 0);
      }
    } catch (IOException e) {
      failure = e;
      ended = true;
    }
    return length;
  }

  private static int afterLastLine(byte[] text, int length) {
    int end = length;
    while (end > 0 && text[end - 1] != '\n') {
      end--;
    }
    return end;
  }
}
