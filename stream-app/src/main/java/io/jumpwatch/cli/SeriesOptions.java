package io.jumpwatch.cli;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.text.TextOptions;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which dates of series files to use, and how their text is spelt. */
final class SeriesOptions {
  @Option(names = "--from", paramLabel = "DATE", description = "The first date, as 2008-01-31.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "DATE", description = "The last date, inclusive.")
  private @Nullable String to;

  @Option(
      names = "--columns",
      paramLabel = "ROLE=HEADER",
      description = "Name columns by their headers, as in time=Day.")
  private List<String> columns = new ArrayList<>();

  @Mixin private TextFlags text = new TextFlags();

  TimeRange range() {
    return TimeRange.parse(from, to, ZoneOffset.UTC);
  }

  /** How the files are spelt, with the columns that were named for these roles. */
  TextOptions text(List<String> roles) {
    return text.options(columns, roles);
  }

  /** The same, for a command that may also have been given the price's {@code --column}. */
  TextOptions text(List<String> roles, boolean hasColumn) {
    TextOptions options = text(roles);
    if (hasColumn && options.columns().headers().containsKey("price")) {
      throw new InputException("--column and --columns both name the price: give one of them");
    }
    return options;
  }
}
