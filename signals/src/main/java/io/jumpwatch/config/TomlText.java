package io.jumpwatch.config;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Parses TOML, and explains the slips of editors and of Windows paths. Quotes no value. */
final class TomlText {
  private static final int UNDECODED = 0xFFFD;
  private static final String BACKSLASHES =
      "put a path with backslashes in single quotes, or use forward slashes";

  /** Strings and comments, in which any character may stand. */
  private static final Pattern FREE_TEXT = Pattern.compile("\"[^\"]*\"|'[^']*'|#.*");

  private static final Pattern CURLY_QUOTE =
      Pattern.compile("[\\u2018-\\u201F\\u00AB\\u00BB\\uFF02]");
  private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}\\u200B&&[^ ]]");

  /** Keys that name a file. Other values, such as a PEM key, may well hold a line break. */
  private static final Pattern PATH_KEY =
      Pattern.compile("portfolio|schema|(.*-)?(model|file|dir|path|location)");

  /** What TOML makes of a backslash before b, t, n, f or r. */
  private static final Pattern ESCAPED = Pattern.compile("[\\x08\\t\\n\\f\\r]");

  private TomlText() {}

  /** The file's tables. {@code file} starts the message of each {@link InputException}. */
  static JsonNode parse(String file, String text) {
    JsonNode root;
    try {
      root = new TomlMapper().readTree(text.startsWith("\uFEFF") ? text.substring(1) : text);
    } catch (JacksonException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
      // The parser may go on to quote the text, which may be a password.
      String kind = String.valueOf(e.getOriginalMessage()).split("[^A-Za-z -]", 2)[0].strip();
      throw new InputException(
          "%s: not TOML%s (%s); %s"
              .formatted(file, line > 0 ? " near line " + line : "", kind, fix(text, line, kind)));
    }
    root.properties().forEach(top -> checkPaths(file + ": ", top.getKey(), top.getValue()));
    return root;
  }

  private static String fix(String text, int line, String kind) {
    if (text.indexOf(UNDECODED) >= 0 || text.indexOf(0) >= 0) {
      return "save the file as UTF-8";
    }
    // The parser may have passed the end of the line that is at fault.
    List<String> near = text.lines().limit(line).skip(Math.max(0, line - 2)).toList();
    String syntax =
        String.join("", near.stream().map(own -> FREE_TEXT.matcher(own).replaceAll("")).toList());
    if (CURLY_QUOTE.matcher(syntax).find()) {
      return "it has curly quotes, as a word processor writes them: type straight ones, as in interval = \"5m\"";
    }
    if (ODD_SPACE.matcher(syntax).find()) {
      return "it has a no-break or other special space, as text copied from a page may: type a plain one";
    }
    return kind.toLowerCase(Locale.ROOT).contains("escape")
        ? BACKSLASHES
        : "write settings as in interval = \"5m\"";
  }

  private static void checkPaths(String above, String key, JsonNode value) {
    if (value.isTextual()
        && PATH_KEY.matcher(key).matches()
        && ESCAPED.matcher(value.textValue()).find()) {
      throw new InputException(
          "%s%s: between double quotes, a backslash and the next letter became a control character; %s"
              .formatted(above, key, BACKSLASHES));
    }
    value.properties().forEach(own -> checkPaths(above + key + ".", own.getKey(), own.getValue()));
  }
}
