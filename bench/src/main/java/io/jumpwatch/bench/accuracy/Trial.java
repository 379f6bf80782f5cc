package io.jumpwatch.bench.accuracy;

import io.jumpwatch.kernels.calendar.TradingCalendar;
import io.jumpwatch.kernels.jump.Bar;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.kernels.jump.JumpDetector;
import io.jumpwatch.kernels.jump.JumpListener;
import io.jumpwatch.kernels.jump.Method;
import io.jumpwatch.kernels.jump.Surge;
import java.time.Duration;
import java.time.LocalDate;
import java.util.SplittableRandom;

/** Runs the detector over seeded paths of one market and counts its hits. Not thread-safe. */
final class Trial implements JumpListener {
  private static final int WARM_UP_DAYS = 60;
  private static final int SCORED_DAYS = 100;
  private static final double JUMP_DEVIATIONS = 6;
  private static final TradingCalendar HOURS = TradingCalendar.of("09:30-16:00@America/New_York");

  private final Market market;
  private final DetectorSettings settings;
  private final double[] shape;
  private final Move move;
  private final boolean planted;
  private long plantedFrom;
  private long plantedAt;
  private int plantedSign;
  private long lastHitDay;
  private int hits;
  private long scoredFrom;

  /**
   * What is planted once a day: so many deviations of a return over so many bars; one is a jump.
   */
  private record Move(int bars, double deviations) {}

  private Trial(Market market, Method method, Move move) {
    this.market = market;
    this.move = move;
    this.planted = move.deviations != 0;
    settings =
        DetectorSettings.defaults()
            .withCalendar(HOURS)
            .withMethod(method)
            .withInterval(Duration.ofMinutes(market.barMinutes()));
    shape = new double[390 / market.barMinutes()];
    for (int i = 0; i < shape.length; i++) {
      shape[i] = market.shape().applyAsDouble((i + 0.5) / shape.length);
    }
  }

  /** The share of jump-free days with an alert. */
  static double falseAlertRate(Market market, Method method, int paths) {
    return new Trial(market, method, new Move(1, 0)).run(paths);
  }

  /** The share of jumps found, with one a day after warm-up, in a random bar that has a tick. */
  static double power(Market market, Method method, int paths) {
    return new Trial(market, method, new Move(1, JUMP_DEVIATIONS)).run(paths);
  }

  /** The share of days without a planted move that have a surge. */
  static double falseSurgeRate(Market market, int paths) {
    return new Trial(market, Method.ROBUST, new Move(2, 0)).run(paths);
  }

  /**
   * The share of moves, spread evenly over their bars, that give a surge in their direction by
   * their last bar or the next. A jump within one does not count.
   */
  static double surgePower(Market market, int bars, double deviations, int paths) {
    return new Trial(market, Method.ROBUST, new Move(bars, deviations)).run(paths);
  }

  private double run(int paths) {
    SplittableRandom random = new SplittableRandom(planted ? 2008 : 2011);
    for (int path = 0; path < paths; path++) {
      runPath(random.split());
    }
    return (double) hits / (paths * SCORED_DAYS);
  }

  private void runPath(SplittableRandom random) {
    JumpDetector detector = new JumpDetector(settings, this);
    double barDeviation = 0.2 / Math.sqrt(252.0 * shape.length);
    double barShock = market.intradayShock() / Math.sqrt(shape.length);
    double level = 0;
    int day = (int) LocalDate.of(2024, 1, 1).toEpochDay();
    scoredFrom = Long.MAX_VALUE;
    lastHitDay = 0;
    plantedAt = 0;
    for (int n = 0; n < WARM_UP_DAYS + SCORED_DAYS; n++) {
      day = HOURS.dayClosingAtOrAfter(HOURS.closeNanos(day) + 1);
      long time = HOURS.openNanos(day);
      scoredFrom = n == WARM_UP_DAYS ? time : scoredFrom;
      boolean today = planted && n >= WARM_UP_DAYS;
      int first = today ? random.nextInt(shape.length + 1 - move.bars) : shape.length;
      level = market.persistence() * level + market.dailyShock() * random.nextGaussian();
      double price = 100;
      detector.onTick(time, price);
      for (int bar = 0; bar < shape.length; bar++) {
        time += settings.interval().toNanos();
        level += barShock * random.nextGaussian();
        double deviations = random.nextGaussian();
        if (bar == first) {
          plantedSign = random.nextBoolean() ? 1 : -1;
          plantedFrom = time;
          plantedAt = time + (move.bars - 1) * settings.interval().toNanos();
        }
        if (bar >= first && bar < first + move.bars) {
          deviations += plantedSign * move.deviations / Math.sqrt(move.bars);
        }
        price *= Math.exp(barDeviation * shape[bar] * Math.exp(level) * deviations);
        if (bar == first || random.nextDouble() >= market.emptyShare()) {
          double step = market.priceStep();
          detector.onTick(time, step > 0 ? Math.rint(price / step) * step : price);
        }
      }
      detector.onHeartbeat(time);
    }
  }

  @Override
  public void onJump(Bar bar) {
    if (move.bars == 1) {
      score(bar.endNanos(), bar.endNanos() == plantedAt);
    }
  }

  @Override
  public void onSurge(Surge surge) {
    long end = surge.endNanos();
    boolean inTime = end >= plantedFrom && end <= plantedAt + settings.interval().toNanos();
    if (move.bars > 1) {
      score(end, inTime && surge.statistic() * plantedSign > 0);
    }
  }

  private void score(long nanos, boolean ofThePlantedMove) {
    long day = nanos / Duration.ofDays(1).toNanos();
    if (day != lastHitDay && (planted ? ofThePlantedMove : nanos > scoredFrom)) {
      lastHitDay = day;
      hits++;
    }
  }
}
