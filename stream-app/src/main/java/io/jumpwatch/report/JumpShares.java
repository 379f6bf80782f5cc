package io.jumpwatch.report;

import io.jumpwatch.kernels.jump.DailySummary;
import io.jumpwatch.report.Page.Width;
import io.jumpwatch.report.XyChart.Axis;
import io.jumpwatch.report.XyChart.Scale;
import io.jumpwatch.report.XyChart.Style;
import io.jumpwatch.report.XyChart.Tone;

/** One symbol's daily share of variance that is due to jumps. Not thread-safe. */
final class JumpShares {
  private static final long SECONDS_PER_DAY = 86_400;

  private final Bins shares;
  private int firstDay;

  JumpShares(int limit) {
    shares = new Bins(SECONDS_PER_DAY, limit);
  }

  /** A day that the input ends in is left out: a few returns give a wild share. */
  void add(DailySummary day) {
    if (day.isComplete() && day.isTestable()) {
      firstDay = shares.isEmpty() ? day.day() : firstDay;
      shares.add((day.day() - firstDay) * SECONDS_PER_DAY, 100 * day.jumpShare());
    }
  }

  void shrinkTo(int limit) {
    shares.shrinkTo(limit);
  }

  void draw(Page page) {
    if (shares.isEmpty()) {
      return;
    }
    long days = shares.width() / SECONDS_PER_DAY;
    Axis dates = new Axis(Scale.DATE, "Trading day", "");
    page.chart(
        "Daily jump share",
        "The part of each finished day's realised variance that exceeds its bipower variation"
            + (days == 1 ? "." : ", averaged over spans of " + days + " days."),
        Width.FULL,
        new XyChart(dates, shares.starts(firstDay * SECONDS_PER_DAY), "Share of variance", "%")
            .add("Jump share", Style.BARS, Tone.ACCENT, shares.means()));
  }
}
