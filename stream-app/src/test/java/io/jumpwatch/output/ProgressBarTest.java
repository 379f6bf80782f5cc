package io.jumpwatch.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final StringWriter screen = new StringWriter();
  private final AtomicLong nanos = new AtomicLong();
  private final ProgressBar bar = new ProgressBar(new PrintWriter(screen), nanos::get);

  @Test
  void onlyALongRunShowsItsShareAndTheTimeLeft() {
    bar.update(1, () -> 0.1);
    bar.erase();
    assertThat(screen.toString()).isEmpty();
    nanos.set(30_000_000_000L);
    bar.update(500, () -> 0.25);
    assertThat(screen.toString()).contains("[#####---------------]  25%  500 records  1:30 left");
  }

  @Test
  void resultsEraseTheBarAndAHalfWrittenLineIsLeftAlone() throws Exception {
    nanos.set(2_000_000_000L);
    bar.update(1, () -> Double.NaN);
    bar.sharing(OutputStream.nullOutputStream()).write('x');
    nanos.set(4_000_000_000L);
    bar.update(2, () -> Double.NaN);
    assertThat(screen.toString()).contains("1 records  0:02").endsWith("\u001B[K");
  }
}
