package io.jumpwatch.output;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** One line of a terminal that shows how far a long run has got. Thread-safe. */
public final class ProgressBar {
  private static final long SECOND = 1_000_000_000L;
  private static final long REDRAW_NANOS = SECOND / 5;
  private static final int WIDTH = 20;
  private static final String ERASE = "\r\u001B[K";

  private final PrintWriter terminal;
  private final LongSupplier clockNanos;
  private final long startNanos;
  private long nextDrawNanos = SECOND;
  private boolean shown;
  private boolean midLine;

  /** A bar that first shows a second from now, so that short runs never see it. */
  public ProgressBar(PrintWriter terminal, LongSupplier clockNanos) {
    this.terminal = terminal;
    this.clockNanos = clockNanos;
    startNanos = clockNanos.getAsLong();
  }

  /** Draws if it is time to. {@code share} is from 0 to 1, or NaN if the end is not known. */
  public synchronized void update(long records, DoubleSupplier share) {
    long elapsed = clockNanos.getAsLong() - startNanos;
    if (elapsed >= nextDrawNanos && !midLine) {
      nextDrawNanos = elapsed + REDRAW_NANOS;
      shown = true;
      // The cursor goes back, so that a line from another process starts at the margin.
      terminal.print(ERASE + text(records, Math.min(1, share.getAsDouble()), elapsed) + "\r");
      terminal.flush();
    }
  }

  /** The same for work that has no records. */
  public void update(double share) {
    update(-1, () -> share);
  }

  /** Takes the bar off the screen until its next update. */
  public synchronized void erase() {
    if (shown) {
      shown = false;
      terminal.print(ERASE);
      terminal.flush();
    }
  }

  /** Wraps another stream to the same terminal, so that it and the bar never share a line. */
  public OutputStream sharing(OutputStream out) {
    return new FilterOutputStream(out) {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        synchronized (ProgressBar.this) {
          if (length > 0) {
            erase();
            out.write(bytes, offset, length);
            midLine = bytes[offset + length - 1] != '\n';
          }
        }
      }
    };
  }

  private static String text(long records, double share, long elapsedNanos) {
    String count = records < 0 ? "" : "%,d records".formatted(records);
    if (!(share > 0)) {
      return count + "  " + clock(elapsedNanos / SECOND);
    }
    int filled = (int) (share * WIDTH);
    long left = Math.round(elapsedNanos * (1 - share) / share / SECOND);
    return "[%s%s] %3d%%  %s  %s left"
        .formatted(
            "#".repeat(filled),
            "-".repeat(WIDTH - filled),
            (int) (share * 100),
            count,
            clock(left));
  }

  private static String clock(long seconds) {
    return "%d:%02d".formatted(seconds / 60, seconds % 60);
  }
}
