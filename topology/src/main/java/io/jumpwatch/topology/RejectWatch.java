package io.jumpwatch.topology;

import io.jumpwatch.events.Printable;
import io.jumpwatch.schemas.event.Event;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds one partition's symbols whose ticks are mostly being rejected, whatever the cause, and logs
 * them. Not thread-safe.
 *
 * <p>It knows symbols by name, since one whose every tick is unreadable never gets an engine.
 */
final class RejectWatch {
  private static final Logger LOG = LoggerFactory.getLogger(RejectWatch.class);

  /** The latest records that count: few enough to tell of a symbol that ticks once a minute. */
  private static final int WINDOW = 20;

  /** Well below the half that raises the flag, so that a symbol at the edge is logged once. */
  private static final int CLEARED_AT = 4;

  /** A symbol with no record for this long is no longer being rejected. */
  private static final long FORGET_MILLIS = TimeUnit.HOURS.toMillis(1);

  private final Map<String, Tally> tallies = new HashMap<>();
  private final int maxSymbols;

  private static final class Tally {
    /** A bit for each record in the window, set if it was rejected. */
    int recent;

    String reason = "";
    String detail = "";
    long rejectedMillis;
    boolean flagged;
    boolean logged;

    void add(int bit) {
      recent = (recent << 1 | bit) & ((1 << WINDOW) - 1);
      flagged = Integer.bitCount(recent) > (flagged ? CLEARED_AT : WINDOW / 2);
    }
  }

  RejectWatch(int maxSymbols) {
    this.maxSymbols = maxSymbols;
  }

  void rejected(Event reject, long nowMillis) {
    String symbol = reject.symbol();
    if (symbol != null && (tallies.size() < maxSymbols || tallies.containsKey(symbol))) {
      Tally tally = tallies.computeIfAbsent(symbol, unused -> new Tally());
      tally.add(1);
      tally.reason = String.valueOf(reject.text("reason"));
      tally.detail = String.valueOf(reject.text("detail"));
      tally.rejectedMillis = nowMillis;
    }
  }

  /** Notes a tick that an engine used. */
  void taken(String symbol) {
    Tally tally = tallies.isEmpty() ? null : tallies.get(symbol);
    if (tally != null) {
      tally.add(0);
      if (tally.recent == 0 && !tally.logged) {
        tallies.remove(symbol);
      }
    }
  }

  /** Logs what has changed, a line for each reason, and gives each flagged symbol's last reason. */
  Map<String, String> review(long nowMillis) {
    tallies.values().removeIf(tally -> nowMillis - tally.rejectedMillis > FORGET_MILLIS);
    Map<String, String> flagged = new HashMap<>();
    Map<String, List<String>> raised = new HashMap<>();
    Map<String, String> details = new HashMap<>();
    List<String> cleared = new ArrayList<>();
    tallies.forEach(
        (symbol, tally) -> {
          if (tally.flagged) {
            flagged.put(symbol, tally.reason);
          }
          if (tally.flagged && !tally.logged) {
            raised.computeIfAbsent(tally.reason, unused -> new ArrayList<>()).add(symbol);
            details.putIfAbsent(tally.reason, Printable.of(tally.detail));
          } else if (!tally.flagged && tally.logged) {
            cleared.add(symbol);
          }
          tally.logged = tally.flagged;
        });
    raised.forEach(
        (reason, symbols) ->
            LOG.warn(
                "most ticks of {} are being rejected as {}, so alerts may be missed: {}",
                Printable.of(Printable.listed(symbols)),
                reason,
                details.get(reason)));
    if (!cleared.isEmpty()) {
      LOG.info("the ticks of {} are being used again", Printable.of(Printable.listed(cleared)));
    }
    return flagged;
  }
}
