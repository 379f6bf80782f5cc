package io.jumpwatch.cluster;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** The text of a file that holds a token or passwords, as editors and shells save it. */
public final class SecretText {
  private static final byte[] UTF_8_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
  private static final byte[] LITTLE_ENDIAN_MARK = {(byte) 0xFF, (byte) 0xFE};
  private static final byte[] BIG_ENDIAN_MARK = {(byte) 0xFE, (byte) 0xFF};

  private SecretText() {}

  /** UTF-8, or UTF-16 if a byte-order mark says so, as PowerShell's does. The mark is dropped. */
  public static String decode(byte[] bytes) {
    if (isUtf16(bytes)) {
      return new String(bytes, UTF_16);
    }
    return new String(bytes, UTF_8).substring(hasMark(bytes) ? 1 : 0);
  }

  static boolean hasMark(byte[] bytes) {
    return isUtf16(bytes) || startsWith(bytes, UTF_8_MARK);
  }

  private static boolean isUtf16(byte[] bytes) {
    return startsWith(bytes, LITTLE_ENDIAN_MARK) || startsWith(bytes, BIG_ENDIAN_MARK);
  }

  private static boolean startsWith(byte[] bytes, byte[] mark) {
    return Arrays.equals(Arrays.copyOf(bytes, mark.length), mark);
  }
}
