package io.jumpwatch.batch.backfill;

import io.jumpwatch.feed.ticks.RejectLog;
import io.jumpwatch.kernels.jump.Rejection;
import io.jumpwatch.schemas.event.EventType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * What became of every record of a backfill.
 *
 * @param ignored records outside trading hours
 * @param coldSymbols symbols that ended with too few returns for any bar to be tested
 * @param events how many were given out, for each wanted type
 * @param notes what the feed assumed
 * @param notPrices prints left out for their sale conditions, and candles in which nothing traded
 */
public record Summary(
    long records,
    long ignored,
    RejectLog rejects,
    int symbols,
    int coldSymbols,
    Map<EventType, Long> events,
    List<String> notes,
    long notPrices) {

  /** The records that were not ignored, rejected or left out. */
  public long used() {
    return records - ignored - rejects.total() - notPrices;
  }

  /** Lines for a person. They quote the input, so they may hold control characters. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s of %s: %,d used, %,d outside trading hours, %,d rejected%s"
            .formatted(
                counted(records, "record"),
                counted(symbols, "symbol"),
                used(),
                ignored,
                rejects.total(),
                notPrices == 0 ? "" : ", %,d left out".formatted(notPrices)));
    rejects.describe().forEach(line -> lines.add("  " + line));
    StringJoiner counts = new StringJoiner(", ", "events: ", "");
    events.forEach((type, count) -> counts.add("%,d %s".formatted(count, type)));
    lines.add(counts.toString());
    lines.addAll(remarks());
    return lines;
  }

  /** The last of those lines: what was assumed, and any hint. */
  public List<String> remarks() {
    List<String> lines = new ArrayList<>();
    notes.forEach(note -> lines.add("note: " + note));
    if (used() == 0) {
      lines.add("hint: every tick fell outside trading hours; check --calendar and --tz");
    } else if (rejects.count(Rejection.LATE.code()) > used()) {
      lines.add("hint: most ticks were late; put rows and files in order, oldest first");
    } else if (coldSymbols > 0) {
      lines.add(
          "hint: nothing was testable for "
              + counted(coldSymbols, "symbol")
              + " with too few returns; give more history, or an --interval nearer the spacing"
              + " of the rows");
    }
    return lines;
  }

  private static String counted(long count, String noun) {
    return "%,d %s%s".formatted(count, noun, count == 1 ? "" : "s");
  }
}
