package io.jumpwatch.cli;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.NamedColumns;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.text.TextOptions.DateOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How delimited text is spelt, for files that leave it open. */
final class TextFlags {
  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "The order of dates such as 01/02/2024, where the file does not show it.")
  private @Nullable String dateOrder;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "The decimal mark, where the file does not show it.")
  private @Nullable String decimalMark;

  @Option(
      names = "--charset",
      paramLabel = "NAME",
      description = "The encoding of text that is not Unicode, such as windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, by name or number (default: the first).")
  private @Nullable String sheet;

  TextOptions options() {
    return new TextOptions(
        dateOrder == null ? null : order(dateOrder),
        decimalMark == null ? null : isComma(decimalMark),
        encoding == null ? null : charset(encoding),
        sheet,
        NamedColumns.NONE);
  }

  /** The same, with the columns that each {@code --columns} names for one of these roles. */
  TextOptions options(List<String> columns, List<String> roles) {
    return columns.isEmpty()
        ? options()
        : options().withColumns(NamedColumns.parse(String.join(",", columns), roles));
  }

  private static DateOrder order(String name) {
    try {
      return DateOrder.valueOf(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new InputException("--date-order: use dmy, mdy or ymd, not '" + name + "'", e);
    }
  }

  private static boolean isComma(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "comma", "," -> true;
      case "point", "." -> false;
      default -> throw new InputException("--decimal-mark: use point or comma, not '" + name + "'");
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException("--charset: '" + name + "' is unknown: try windows-1252", e);
    }
  }
}
