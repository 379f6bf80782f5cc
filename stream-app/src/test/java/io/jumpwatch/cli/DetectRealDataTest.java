package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.testing.RealData;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Known market events, found with default settings. */
class DetectRealDataTest {
  @Test
  void payrollsIsmCpiAndTheFomcAreAmongFewEuroJumps() {
    assertThat(jumps("bars/cme_6EH4_1m_2024-01.csv.gz"))
        .hasSizeLessThanOrEqualTo(69)
        .map(jump -> jump.substring(5, 16))
        .contains("01-05T13:31", "01-05T15:01", "01-11T13:31", "01-31T19:01");
  }

  @Test
  void theApTweetIsADownJump() {
    assertThat(jumps("events/oanda_SPX500_2013-04-23_AP_tweet_1m_excerpt.csv"))
        .contains("2013-04-23T17:09:00Z down");
  }

  @Test
  void theFlashCrashIsADownJump() {
    assertThat(jumps("events/oanda_SPX500_2010-05-06_flash_crash_1m_excerpt.csv"))
        .contains("2010-05-06T18:44:00Z down");
  }

  @Test
  void quotesWithDottedDatesAreRead() {
    Run run =
        Run.of("detect", RealData.file("events/dukascopy_EURCHF_2015-01-15_SNB_ticks_excerpt.csv"));
    assertThat(run.err()).startsWith("159 records of 1 symbol").doesNotContain("undecodable");
  }

  private static List<String> jumps(String name) {
    return Run.of("detect", RealData.file(name), "--events", "jump").events().stream()
        .map(jump -> jump.time() + " " + jump.text("direction"))
        .toList();
  }
}
