package io.jumpwatch.feed.unpacking;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Text in another encoding, as UTF-8. Not thread-safe. */
final class Utf8Stream extends InputStream {
  private final Reader text;
  private final char[] chars = new char[1 << 14];
  private ByteBuffer ready = ByteBuffer.allocate(0);

  Utf8Stream(InputStream in, Charset charset) {
    text = new InputStreamReader(in, charset);
  }

  @Override
  public int read() throws IOException {
    return refill() ? ready.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int from, int length) throws IOException {
    if (!refill()) {
      return -1;
    }
    int count = Math.min(length, ready.remaining());
    ready.get(into, from, count);
    return count;
  }

  private boolean refill() throws IOException {
    if (!ready.hasRemaining()) {
      int count = Math.max(0, text.read(chars, 0, chars.length - 1));
      if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
        count += Math.max(0, text.read(chars, count, 1));
      }
      ready = StandardCharsets.UTF_8.encode(CharBuffer.wrap(chars, 0, count));
    }
    return ready.hasRemaining();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
