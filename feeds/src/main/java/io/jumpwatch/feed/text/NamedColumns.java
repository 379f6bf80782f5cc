package io.jumpwatch.feed.text;

import io.jumpwatch.config.InputException;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The columns that a user named by their headers, as in {@code --columns price=LTP,time=Stamp}.
 *
 * @param headers the header of each role's column, in the order given
 */
public record NamedColumns(Map<String, String> headers) {
  /** Nothing named. */
  public static final NamedColumns NONE = new NamedColumns(Map.of());

  /**
   * Reads the flag's value. A header may hold commas, since only {@code ROLE=} starts a pair.
   *
   * @param roles those that the reader knows, in lower case
   * @throws InputException for an unknown or repeated role, or a pair with no header
   */
  public static NamedColumns parse(String pairs, Collection<String> roles) {
    Map<String, String> headers = new LinkedHashMap<>();
    for (String pair : pairs.split(",(?=\\s*\\w+\\s*=)")) {
      int equals = pair.indexOf('=');
      String role = pair.substring(0, Math.max(equals, 0)).strip().toLowerCase(Locale.ROOT);
      String header = pair.substring(equals + 1).strip();
      if (!roles.contains(role) || header.isEmpty()) {
        throw new InputException(
            "--columns: %s is not ROLE=HEADER, where the role is one of %s"
                .formatted(Cells.quote(pair.strip()), String.join(", ", roles)));
      }
      if (headers.put(role, header) != null) {
        throw new InputException("--columns: " + role + " is named twice");
      }
    }
    return new NamedColumns(Collections.unmodifiableMap(headers));
  }

  /** The flag that gives a role to a header, quoted for a shell where it must be. */
  public static String flag(String role, String header) {
    String pair = role + "=" + header;
    return "--columns "
        + (pair.matches("[\\w=./-]+") ? pair : "'" + pair.replace("'", "'\\''") + "'");
  }

  /**
   * The place of a role's column among a file's headers, or -1 if the role was not named. Case
   * counts only between headers that differ in nothing else.
   *
   * @param label the file, for a message
   * @throws InputException if no column has that header, or several do
   */
  public int find(String role, List<String> names, String label) {
    String header = headers.get(role);
    if (header == null) {
      return -1;
    }
    boolean exact = names.contains(header);
    int[] found =
        IntStream.range(0, names.size())
            .filter(
                i -> exact ? names.get(i).equals(header) : names.get(i).equalsIgnoreCase(header))
            .toArray();
    if (found.length != 1) {
      throw new InputException(
          "%s: %s names %s; the columns are %s"
              .formatted(
                  label,
                  flag(role, header),
                  found.length == 0 ? "no column" : "several columns",
                  names.stream().map(Cells::quote).collect(Collectors.joining(", "))));
    }
    return found[0];
  }
}
