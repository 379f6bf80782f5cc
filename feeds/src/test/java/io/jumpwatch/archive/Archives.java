package io.jumpwatch.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.ticks.TickBatch;
import io.jumpwatch.feed.ticks.TickFeed;
import io.jumpwatch.feed.ticks.TickSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Ways into and out of an archive, for tests. */
final class Archives {
  static final long HOUR_MILLIS = 3_600_000;

  /** Holds every test's ticks, but is a range, so that the time index is used. */
  static final TimeRange SINCE_2024 = TimeRange.parse("2024-01-05", null, ZoneOffset.UTC);

  private Archives() {}

  /** Returns what the import told. */
  static String importFile(Path file, Path archive, boolean append) throws IOException {
    try (TickFeed feed = TickFeed.open(List.of(file), FeedOptions.defaults())) {
      return String.join("\n", Import.run(feed, archive, append));
    }
  }

  static String export(Path archive, TimeRange range, Export.Format format) throws IOException {
    var out = new ByteArrayOutputStream();
    Export.run(archive, range, format, out);
    return out.toString(UTF_8);
  }

  static String exportCsv(Path archive, TimeRange range) throws IOException {
    return export(archive, range, Export.Format.CSV);
  }

  /** Reads at least this many records, or all that there are, and closes the source. */
  static List<String> read(TickSource source, int records) {
    List<String> rows = new ArrayList<>();
    try (source) {
      for (TickBatch b; rows.size() < records && (b = source.next()) != null; ) {
        for (int i = 0; i < b.count(); i++) {
          rows.add(source.symbol(b.symbolId(i)) + " " + b.timeNanos(i) + " " + b.price(i));
        }
      }
    }
    return rows;
  }

  /** The same rows, by the library's tailer. */
  static List<String> readWithChronicle(Path archive) {
    List<String> rows = new ArrayList<>();
    Excerpt excerpt = new Excerpt();
    TickBatch b = new TickBatch();
    try (var queue = Queues.bare(archive);
        var tailer = queue.createTailer()) {
      while (tailer.readBytes(
          bytes -> {
            int length = (int) bytes.readRemaining();
            bytes.read(excerpt.room(length), 0, length);
            excerpt.open(length);
          })) {
        b.clear();
        for (int i = 0, count = excerpt.appendTo(b, 0); i < count; i++) {
          rows.add(excerpt.symbol(b.symbolId(i)) + " " + b.timeNanos(i) + " " + b.price(i));
        }
      }
    }
    return rows;
  }

  /** Requires the exception that a command turns into its message and exit code 2. */
  static void assertRefused(ThrowingCallable call, String... why) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(why);
  }
}
