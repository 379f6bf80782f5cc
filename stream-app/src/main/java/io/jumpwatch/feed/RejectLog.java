package io.jumpwatch.feed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Refused records: a count for each reason, and where the first few are. Not thread-safe. */
public final class RejectLog {
  private static final int EXAMPLES_PER_REASON = 3;
  private static final int LINE_BITS = 40;

  private final List<String> files;
  private final Map<String, Tally> tallies = new TreeMap<>();
  private long total;

  private static final class Tally {
    final TreeMap<Long, String> examples = new TreeMap<>();
    long count;
  }

  RejectLog(List<String> files) {
    this.files = files;
  }

  static long position(int file, long line) {
    return (long) file << LINE_BITS | line;
  }

  /** Counts the record at a {@link TickBatch#position}, under a reason's stable code. */
  public void add(String reason, String detail, long position) {
    Tally tally = tallies.computeIfAbsent(reason, unused -> new Tally());
    total++;
    tally.count++;
    if (tally.count <= EXAMPLES_PER_REASON || position < tally.examples.lastKey()) {
      tally.examples.put(position, detail);
      if (tally.examples.size() > EXAMPLES_PER_REASON) {
        tally.examples.pollLastEntry();
      }
    }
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
    return files.get((int) (position >>> LINE_BITS)) + " line " + position % (1L << LINE_BITS);
  }
}
