package io.jumpwatch.connectors.live;

import io.jumpwatch.events.LinkStatus;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Keeps the figures of a {@link LinkStatus}. Thread-safe. */
public final class LinkMeter {
  private final LinkStatus.Kind kind;
  private final String name;
  private boolean connected;
  private long sinceMillis = System.currentTimeMillis();
  private long lastMillis;
  private long messages;
  private long missed;
  private long failures;
  private @Nullable String problem;

  /** Not yet connected. */
  public LinkMeter(LinkStatus.Kind kind, String name) {
    this.kind = kind;
    this.name = name;
  }

  /** The link works, and any problem that kept it down is over. */
  public synchronized void connected() {
    if (!connected) {
      problem = null;
    }
    change(true);
  }

  /** The link is down, for this reason. */
  public synchronized void lost(String reason) {
    failed(reason);
    change(false);
  }

  /** Something failed, though the link may still work. */
  public synchronized void failed(String reason) {
    failures++;
    problem = reason;
  }

  /** So many trades came in, or messages went out, just now. */
  public synchronized void passed(long count) {
    messages += count;
    lastMillis = System.currentTimeMillis();
  }

  /** So many trades were never seen, or alerts dropped. */
  public synchronized void missed(long count) {
    missed += count;
  }

  /** The figures now. */
  public synchronized LinkStatus status() {
    Instant last = lastMillis == 0 ? null : Instant.ofEpochMilli(lastMillis);
    return new LinkStatus(
        kind,
        name,
        connected,
        Instant.ofEpochMilli(sinceMillis),
        last,
        messages,
        missed,
        failures,
        problem);
  }

  private void change(boolean now) {
    if (connected != now) {
      connected = now;
      sinceMillis = System.currentTimeMillis();
    }
  }
}
