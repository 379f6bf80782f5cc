package io.jumpwatch.report;

import io.jumpwatch.kernels.calendar.TradingCalendar;
import io.jumpwatch.kernels.jump.Bar;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.report.Page.Width;
import io.jumpwatch.report.XyChart.Axis;
import io.jumpwatch.report.XyChart.Scale;
import io.jumpwatch.report.XyChart.Style;
import io.jumpwatch.report.XyChart.Tone;
import java.time.Instant;
import java.time.ZoneOffset;

/** One symbol's returns and jumps by time of day, on its market's clock. Not thread-safe. */
final class DayProfile {
  private static final int MAX_SLOTS = 288;
  private static final long NANOS_PER_SECOND = 1_000_000_000L;
  private static final double BASIS_POINTS = 1e4;

  private final TradingCalendar calendar;
  private final boolean intraday;
  private final Bins returns;
  private final Bins jumps;
  private long openNanos;
  private long closeNanos = Long.MIN_VALUE;

  DayProfile(DetectorSettings settings) {
    calendar = settings.calendar();
    long interval = settings.interval().toSeconds();
    long session = calendar.sessionLength().toSeconds();
    long slot = interval * ((session - 1) / (interval * MAX_SLOTS) + 1);
    intraday = interval < session;
    returns = new Bins(slot, MAX_SLOTS);
    jumps = new Bins(slot, MAX_SLOTS);
  }

  void add(Bar bar) {
    if (!intraday || !bar.hasReturn()) {
      return;
    }
    if (bar.endNanos() > closeNanos) {
      int day = calendar.dayClosingAtOrAfter(bar.endNanos());
      openNanos = calendar.openNanos(day);
      closeNanos = calendar.closeNanos(day);
    }
    long sinceOpen = Math.max(0, bar.endNanos() - 1 - openNanos) / NANOS_PER_SECOND;
    jumps.add(sinceOpen, bar.isJump() ? 1 : 0);
    if (!bar.isJump()) {
      returns.add(sinceOpen, BASIS_POINTS * Math.abs(bar.logReturn()) / Math.sqrt(bar.span()));
    }
  }

  void shrinkTo(int slots) {
    returns.shrinkTo(slots);
    jumps.shrinkTo(slots);
  }

  void draw(Page page) {
    if (returns.isEmpty()) {
      return;
    }
    String zone = calendar.zone().equals(ZoneOffset.UTC) ? "UTC" : calendar.zone().getId();
    Axis clock = new Axis(Scale.CLOCK, "Time of day (" + zone + ")", "");
    long open =
        Instant.ofEpochSecond(0, openNanos).atZone(calendar.zone()).toLocalTime().toSecondOfDay();
    page.chart(
        "Time-of-day profile",
        "A bar's mean absolute return, leaving out jumps, " + slots(returns),
        Width.HALF,
        new XyChart(clock, returns.starts(open), "Basis points", "")
            .add("Basis points", Style.BARS, Tone.ACCENT, returns.means()));
    page.chart(
        "Jumps by time of day",
        "Counted " + slots(jumps),
        Width.HALF,
        new XyChart(clock, jumps.starts(open), "Jumps", "")
            .add("Jumps", Style.BARS, Tone.ACCENT, jumps.sums()));
  }

  private static String slots(Bins bins) {
    long seconds = bins.width();
    return "in " + (seconds % 60 == 0 ? seconds / 60 + "-minute" : seconds + "-second") + " slots.";
  }
}
