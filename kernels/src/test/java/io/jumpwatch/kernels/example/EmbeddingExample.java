package io.jumpwatch.kernels.example;

import io.jumpwatch.kernels.calendar.TradingCalendar;
import io.jumpwatch.kernels.jump.Bar;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.kernels.jump.JumpDetector;
import io.jumpwatch.kernels.jump.JumpListener;
import java.io.PrintStream;

/** The example of docs/guides/embedding.md. */
final class EmbeddingExample {
  private EmbeddingExample() {}

  static void watch(long[] epochNanos, double[] prices, PrintStream out) {
    // spotless:off
    var settings = DetectorSettings.defaults().withCalendar(TradingCalendar.of("nyse"));
    var detector = new JumpDetector(settings, new JumpListener() {
      @Override public void onJump(Bar bar) {
        out.println("jump from " + bar.previousPrice() + " to " + bar.price());
      }
    });
    for (int i = 0; i < prices.length; i++) {
      detector.onTick(epochNanos[i], prices[i]);
    }
    detector.endOfInput();
    // spotless:on
  }
}
