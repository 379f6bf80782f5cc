package io.jumpwatch.feed.ticks;

import io.jumpwatch.config.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Refused records: a count for each reason, and where the first few are. Not thread-safe. */
public final class RejectLog {
  static final String LINE = "line";

  private static final int EXAMPLES_PER_REASON = 3;
  private static final int LINE_BITS = 40;

  private final List<String> files;
  private final Map<String, Tally> tallies = new TreeMap<>();
  private final Map<Integer, String> units = new HashMap<>();
  private long total;

  private static final class Tally {
    final TreeMap<Long, String> examples = new TreeMap<>();
    long count;

    void keep(long position, String detail) {
      if (examples.size() < EXAMPLES_PER_REASON || position < examples.lastKey()) {
        examples.put(position, detail);
        if (examples.size() > EXAMPLES_PER_REASON) {
          examples.pollLastEntry();
        }
      }
    }
  }

  RejectLog(List<String> files) {
    this.files = files;
  }

  static long position(int file, long line) {
    return (long) file << LINE_BITS | line;
  }

  /** Says what this file's positions count, if it is not lines. */
  void countBy(int file, String unit) {
    if (!unit.equals(LINE)) {
      units.put(file, unit);
    }
  }

  /** Counts the record at a {@link TickBatch#position}, under a reason's stable code. */
  public void add(String reason, String detail, long position) {
    tally(reason, 1).keep(position, detail);
  }

  /** Takes over a block's refusals, whose positions count from {@code origin}. */
  void addAll(RejectLog block, long origin) {
    block.tallies.forEach(
        (reason, theirs) -> {
          Tally ours = tally(reason, theirs.count);
          theirs.examples.forEach((line, detail) -> ours.keep(origin + line, detail));
        });
  }

  private Tally tally(String reason, long more) {
    Tally tally = tallies.computeIfAbsent(reason, unused -> new Tally());
    tally.count += more;
    total += more;
    return tally;
  }

  /** The error for input of which nothing could be used, with the reasons so far. */
  public InputException noUsableTick(String input) {
    String why =
        total == 0
            ? ": there is no row under the header with a price"
            : "\n" + String.join("\n", describe());
    return new InputException(input + " has no usable tick" + why);
  }

  /**
   * Judges a finished run of this many records.
   *
   * @throws InputException if so many were refused that the rest cannot be trusted
   */
  public void requireEnoughUsed(long records) {
    MisreadCheck.checkShare(this, records);
  }

  /** How many records were refused. */
  public long total() {
    return total;
  }

  /** How many records were refused for this reason. */
  public long count(String reason) {
    Tally tally = tallies.get(reason);
    return tally == null ? 0 : tally.count;
  }

  Map<String, Long> counts() {
    Map<String, Long> counts = new TreeMap<>();
    tallies.forEach((reason, tally) -> counts.put(reason, tally.count));
    return counts;
  }

  /** Lines for a person. They quote the input, so they may hold control characters. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    tallies.forEach(
        (reason, tally) -> {
          lines.add("%,d rejected as %s".formatted(tally.count, reason));
          tally.examples.forEach((at, detail) -> lines.add("  " + where(at) + ": " + detail));
        });
    return lines;
  }

  private String where(long position) {
    int file = (int) (position >>> LINE_BITS);
    return files.get(file)
        + " "
        + units.getOrDefault(file, LINE)
        + " "
        + position % (1L << LINE_BITS);
  }
}
