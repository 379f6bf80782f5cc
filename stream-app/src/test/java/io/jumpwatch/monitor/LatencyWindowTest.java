package io.jumpwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class LatencyWindowTest {
  @Test
  void percentilesSpanTheWindowAndForgetWhatLeavesIt() {
    LatencyWindow window = new LatencyWindow(2);
    window.add(interval(501, 999));
    window.add(interval(1, 500));
    assertThat(window.latency()).isEqualTo(new Snapshot.Latency(999, 500, 900, 990, 999, 999));
    window.add(interval(1, 0));
    assertThat(window.latency()).isEqualTo(new Snapshot.Latency(500, 250, 450, 495, 500, 500));
    window.add(interval(1, 0));
    assertThat(window.latency()).isNull();
  }

  private static Histogram interval(long from, long to) {
    Histogram histogram = new Histogram(3);
    LongStream.rangeClosed(from, to).forEach(histogram::recordValue);
    return histogram;
  }
}
