package io.jumpwatch.service.demo;

import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.MarketFactors;
import io.jumpwatch.schemas.factor.FactorUpdate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The factors of an invented market. Not thread-safe.
 *
 * <p>The seed fixes every value. Daily closes warm the model up; then a step comes every few
 * seconds, in which only the VIX gives an event. Now and then fear spikes, and then ebbs.
 */
final class SimulatedFactors {
  static final String MARKET = "SIM-US";

  private static final long STEP_NANOS = Duration.ofSeconds(6).toNanos();
  private static final long DAY_NANOS = Duration.ofDays(1).toNanos();
  private static final int HISTORY_DAYS = 2 * MarketFactors.MIN_RETURNS;
  private static final int STEPS_BETWEEN_SPIKES = 12;
  private static final double OPENING_INDEX = 4_800;
  private static final double CALM_VIX = 17;
  private static final double BOND_YIELD = 4.6;
  private static final double EARNINGS = 160;

  private final Random random;
  private final long startNanos;
  private long step = -HISTORY_DAYS;
  private double logClose;
  private double fear;

  /** The history ends a day before {@code nowNanos}, and the first event is due then. */
  SimulatedFactors(long seed, long nowNanos) {
    this.random = new Random(seed);
    this.startNanos = nowNanos;
  }

  /** The time of the next step's updates. */
  long nextNanos() {
    return startNanos + step * (step < 0 ? DAY_NANOS : STEP_NANOS);
  }

  /** One update of each factor. */
  List<FactorUpdate> step() {
    if (step < 0) {
      logClose += 0.009 * random.nextGaussian();
    } else {
      double spike = step % STEPS_BETWEEN_SPIKES == 3 ? 0.5 : 0;
      fear = 0.8 * fear + 0.03 * random.nextGaussian() + spike;
    }
    List<FactorUpdate> updates = new ArrayList<>();
    updates.add(update(Factor.EARNINGS, EARNINGS).asWarmUp());
    updates.add(update(Factor.BOND_YIELD, BOND_YIELD).asWarmUp());
    double index = OPENING_INDEX * StrictMath.exp(logClose - 0.04 * fear);
    updates.add(update(Factor.INDEX, index).asWarmUp());
    FactorUpdate vix = update(Factor.VIX, CALM_VIX * StrictMath.exp(fear));
    updates.add(step < 0 ? vix.asWarmUp() : vix);
    step++;
    return updates;
  }

  private FactorUpdate update(Factor factor, double value) {
    return new FactorUpdate(MARKET, nextNanos(), factor.code(), Math.rint(value * 100) / 100);
  }
}
