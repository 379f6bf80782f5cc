package io.jumpwatch.cli;

import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.text.TextOptions;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which dates of series files to use, and how their text is spelt. */
final class SeriesOptions {
  @Option(names = "--from", paramLabel = "DATE", description = "The first date, as 2008-01-31.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "DATE", description = "The last date, inclusive.")
  private @Nullable String to;

  @Mixin private TextFlags text = new TextFlags();

  TimeRange range() {
    return TimeRange.parse(from, to, ZoneOffset.UTC);
  }

  TextOptions text() {
    return text.options();
  }
}
