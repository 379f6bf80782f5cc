package io.jumpwatch.output;

/** Makes text from a file or a topic safe to show. */
public final class Printable {
  private Printable() {}

  /** The text with escapes in place of characters that could steer a terminal or reorder a line. */
  public static String of(String text) {
    int at = 0;
    while (at < text.length() && !isUnsafe(text.charAt(at))) {
      at++;
    }
    if (at == text.length()) {
      return text;
    }
    StringBuilder safe = new StringBuilder().append(text, 0, at);
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      safe.append(isUnsafe(c) ? "\\u%04x".formatted((int) c) : String.valueOf(c));
    }
    return safe.toString();
  }

  private static boolean isUnsafe(char c) {
    return Character.isISOControl(c) || (c > 0x7F && Character.getType(c) == Character.FORMAT);
  }
}
