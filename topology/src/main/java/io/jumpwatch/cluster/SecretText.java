package io.jumpwatch.cluster;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** The text of a file that holds a token or passwords, as editors and shells save it. */
public final class SecretText {
  private static final byte[] LITTLE_ENDIAN_MARK = {(byte) 0xFF, (byte) 0xFE};
  private static final byte[] BIG_ENDIAN_MARK = {(byte) 0xFE, (byte) 0xFF};

  private SecretText() {}

  /** UTF-8, or UTF-16 if a byte-order mark says so, as PowerShell's does. The mark is dropped. */
  public static String decode(byte[] bytes) {
    byte[] start = Arrays.copyOf(bytes, 2);
    if (Arrays.equals(start, LITTLE_ENDIAN_MARK) || Arrays.equals(start, BIG_ENDIAN_MARK)) {
      return new String(bytes, UTF_16);
    }
    String text = new String(bytes, UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
