package io.jumpwatch.config;

/** A pattern for whole symbols: {@code *} is any run of characters and {@code ?} any one. */
public record SymbolPattern(String text) {
  /** Whether the symbol fits, letter case included. At worst takes the product of both lengths. */
  public boolean matches(String symbol) {
    int at = 0;
    int star = -1;
    int resume = 0;
    for (int i = 0; i < symbol.length(); ) {
      boolean more = at < text.length();
      if (more && text.charAt(at) == '*') {
        star = at++;
        resume = i;
      } else if (more && (text.charAt(at) == '?' || text.charAt(at) == symbol.charAt(i))) {
        at++;
        i++;
      } else if (star >= 0) {
        at = star + 1;
        i = ++resume;
      } else {
        return false;
      }
    }
    return text.substring(at).chars().allMatch(c -> c == '*');
  }
}
