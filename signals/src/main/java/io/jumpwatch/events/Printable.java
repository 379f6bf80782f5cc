package io.jumpwatch.events;

import java.util.List;

/** Makes text from a file or a topic safe to show. */
public final class Printable {
  private static final int NAMES_SHOWN = 20;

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

  /** The first few names, for a message. */
  public static String listed(List<String> names) {
    String more =
        names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "";
    return String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN))) + more;
  }
}
