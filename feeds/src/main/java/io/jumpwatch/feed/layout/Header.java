package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.known.NamedLayout;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out a layout from a table's names and sampled values, and refuses to guess. */
public final class Header {
  /** What stands in text for bytes that could not be decoded. */
  public static final String NOT_UTF_8 = "\uFFFD";

  public static final String CHARSET_ADVICE =
      "is not UTF-8: give its encoding with --charset, such as windows-1252, GBK or Shift_JIS";

  public final Layout layout;

  /** Choices that a person should know of. */
  public final List<String> notes = new ArrayList<>();

  /** What was understood, in order, as labels and values. */
  public final Map<String, String> understood;

  private final Decision decision;

  /** {@code folderSymbol} stands in for the file's name, where that is no symbol. */
  public Header(
      Path file, Part part, Table table, FeedOptions options, @Nullable String folderSymbol)
      throws IOException {
    Sample sample = new Sample(file, part, table, options);
    // 1. Look the file up in the catalog.
    NamedLayout named = new LayoutMatcher(sample).choose();
    // 2. Decide.
    decision = Decision.of(sample, named, folderSymbol);
    notes.addAll(decision.columns().notes());
    // 3. Distrust the decision.
    PriceChecks.run(decision, notes::add);
    RowChecks.run(decision, notes::add);

    layout = decision.layout();
    notes.addAll(Description.notes(decision));
    understood = Description.understood(decision);
  }

  /** A watch over the rest of the file, for what the sample could not show. */
  public LabelWatch watch() {
    return new LabelWatch(decision.columns());
  }

  /** A check of the keys that the first records of JSON lacked. */
  public LateKeys lateKeys() {
    return new LateKeys(decision.columns(), layout);
  }

  public static String zoneName(ZoneId zone) {
    return zone instanceof ZoneOffset ? "UTC" + zone.getId().replace("Z", "") : zone.getId();
  }
}
