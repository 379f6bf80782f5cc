package io.jumpwatch.service.notify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Lays out alerts as one chat message: every urgent one, then the rarest, then a count of the rest.
 *
 * @param mostChars the room for the lines, with a line break after each
 * @param text an alert's entry, escaped for its format
 */
record Digest(int mostChars, Function<Alert, String> text) {
  /** A longer list of ordinary alerts would not be read. */
  private static final int MOST_LISTED = 15;

  /** Teams wraps each entry in about 240 bytes, and more of them could take it past 28 KB. */
  private static final int MOST_URGENT = 30;

  /** Kept free for the first and last lines, and the marks around a link. */
  private static final int FRAME_CHARS = 100;

  /**
   * How many of the alerts, which have the urgent ones first, one message can answer for: all of
   * them, or else the urgent ones that fit. It is at least one.
   */
  int capacity(List<Alert> alerts) {
    int urgent = (int) alerts.stream().takeWhile(Alert::urgent).count();
    int fitting = entries(alerts.subList(0, Math.min(urgent, MOST_URGENT))).size();
    return fitting == urgent ? alerts.size() : Math.max(1, fitting);
  }

  /** Requires no more alerts than their {@link #capacity}. */
  List<String> lines(List<Alert> alerts) {
    // A co-jump comes again, with the same id, for each further member.
    Map<String, Alert> latest = new LinkedHashMap<>();
    alerts.forEach(alert -> latest.put(alert.id(), alert));
    List<Alert> ranked = new ArrayList<>(latest.values());
    if (ranked.size() == 1) {
      return List.of(text.apply(ranked.get(0)));
    }
    ranked.sort(Comparator.comparing(Alert::urgent).thenComparingDouble(Alert::rank).reversed());
    int urgent = (int) ranked.stream().filter(Alert::urgent).count();
    List<String> lines =
        entries(ranked.subList(0, Math.max(urgent, Math.min(ranked.size(), MOST_LISTED))));
    int unlisted = ranked.size() - lines.size();
    lines.add(
        0, ranked.size() + " alerts, the " + (urgent > 0 ? "most urgent" : "rarest") + " first:");
    if (unlisted > 0) {
      lines.add("and " + unlisted + " more");
    }
    return lines;
  }

  /** The entries of as many of the first alerts as there is room for. */
  private List<String> entries(List<Alert> alerts) {
    List<String> entries = new ArrayList<>();
    int room = mostChars - FRAME_CHARS;
    for (Alert alert : alerts) {
      String entry = text.apply(alert);
      room -= entry.length() + 1;
      if (room < 0) {
        break;
      }
      entries.add(entry);
    }
    return entries;
  }
}
