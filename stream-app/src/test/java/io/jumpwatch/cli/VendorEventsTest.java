package io.jumpwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.testing.RealData;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Known market events, from vendors' files as they come. */
class VendorEventsTest {
  private static final String AAPL = "bars/AAPL_cfd_15m_2017-2023.tsv";
  private static final String AAPL_FLAGS = "--calendar nyse --interval 15m --bar-stamp start";

  @Test
  void payrollsWarnWithinTwoSecondsAndCloseAsAJump() {
    String file = "ticks/lean_EURUSD_20140502_quote.zip";
    assertThat(times(file, "--events jump_warning"))
        .anyMatch(time -> within(time, "2014-05-02T12:30:01Z", 2));
    assertThat(times(file, "--events jump")).contains(Instant.parse("2014-05-02T12:31:00Z"));
  }

  @Test
  void strayPrintsRaiseNoAlert() {
    assertThat(times("ticks/lean_IBM_20131009_trade.zip", "--events jump,jump_warning"))
        .noneMatch(time -> within(time, "2013-10-09T19:43:41Z", 80));
    assertThat(times("ticks/taq_XXX_trades.csv", "--events jump,jump_warning"))
        .noneMatch(time -> within(time, "2018-01-03T16:36:25Z", 80));
  }

  @Test
  void anUnadjustedSplitIsAGapAndTheOpenIsNotCrowdedWithJumps() {
    Instant split = Instant.parse("2020-08-31T13:45:00Z");
    assertThat(times(AAPL, AAPL_FLAGS + " --events gap")).contains(split);
    List<Instant> jumps = times(AAPL, AAPL_FLAGS + " --events jump");
    long early =
        jumps.stream()
            .map(time -> LocalTime.ofInstant(time, ZoneId.of("America/New_York")))
            .filter(time -> !time.isAfter(LocalTime.of(10, 0)))
            .count();
    assertThat(jumps).doesNotContain(split);
    assertThat((double) early).isLessThan(0.15 * jumps.size());
  }

  @Test
  void thinBitcoinGivesAtMostSevenJumpsADay() {
    String flags = "--columns time,open,close,_,_,size --from 2016-08-11 --events jump";
    int days = 143;
    assertThat(times("bars/bitfinex_BTCUSD_1m_2016.csv.gz", flags)).hasSizeBetween(1, 7 * days);
  }

  private static boolean within(Instant time, String from, int seconds) {
    Instant start = Instant.parse(from);
    return !time.isBefore(start) && !time.isAfter(start.plusSeconds(seconds));
  }

  private static List<Instant> times(String file, String flags) {
    List<Object> arguments = new ArrayList<>(List.of("detect", RealData.file(file)));
    arguments.addAll(List.of(flags.split(" ", -1)));
    Run run = Run.of(arguments.toArray());
    assertThat(run.exitCode()).isZero();
    return run.events().stream().map(event -> event.time()).toList();
  }
}
