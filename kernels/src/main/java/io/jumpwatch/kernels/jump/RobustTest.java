package io.jumpwatch.kernels.jump;

import io.jumpwatch.kernels.volatility.LocalVariance;
import io.jumpwatch.kernels.volatility.TimeOfDayProfile;
import java.nio.ByteBuffer;

/**
 * The Lee-Mykland test against a variance that allows for time of day, bursts and price steps, with
 * a Student t threshold for the error of that variance. Not thread-safe.
 */
final class RobustTest implements JumpTest {
  /** The least deviation in price steps: rounding alone can move a still price by a step. */
  private static final double MIN_DEVIATION_IN_STEPS = 0.55;

  /** The least half-width of the band in price steps, whatever alpha is. */
  private static final double MIN_BAND_IN_STEPS = 1.5;

  /**
   * A jump enters the profile as a move of this many deviations. Clipped only to the threshold, a
   * release that comes twice a month would raise its slot until it was a jump no more.
   */
  private static final double JUMP_IN_PROFILE = 2;

  // The next four were chosen with AccuracyStudy, to keep false alerts near alpha on all its
  // markets.

  /** What a flat profile's error is worth in degrees of freedom, before any day has been learnt. */
  private static final int PROFILE_DEGREES_AT_FIRST = 150;

  /** Each day adds this many, since a slot's estimate pools its neighbours. */
  private static final int PROFILE_DEGREES_PER_DAY = 8;

  /** The excess kurtosis that doubles the level's error: fat tails make a variance noisier. */
  private static final double KURTOSIS_TO_DOUBLE_ERROR = 20;

  /** Beyond this the tails are jumps, which must not widen the band that finds them. */
  private static final double MAX_ERROR_INFLATION = 2;

  private final LocalVariance level;
  private final TimeOfDayProfile profile;
  private final StudentThreshold threshold;

  RobustTest(DetectorSettings settings) {
    level = new LocalVariance(settings.window());
    profile = new TimeOfDayProfile(settings.barsPerDay(), settings.interval().getSeconds());
    threshold = new StudentThreshold(settings.alpha(), settings.testsPerAlpha());
  }

  @Override
  public boolean isWarm() {
    return level.isReady();
  }

  @Override
  public double warmUpShare() {
    return level.warmUpShare();
  }

  @Override
  public void calibrate(OpenBar bar, double relativeStep) {
    bar.threshold = threshold.at(degreesOfFreedom());
    double floor =
        relativeStep * Math.max(MIN_DEVIATION_IN_STEPS, MIN_BAND_IN_STEPS / bar.threshold);
    // Until the price has moved there is no step, so no move is known to be more than one.
    bar.deviation =
        relativeStep == 0 ? 0 : Math.max(floor, Math.sqrt(level.variance() * exposure(bar)));
  }

  /** The errors of the level and the profile add, as reciprocals of degrees of freedom. */
  @Override
  public double degreesOfFreedom() {
    double excessKurtosis = profile.dispersion() - TimeOfDayProfile.NORMAL_DISPERSION;
    double inflation = Math.min(MAX_ERROR_INFLATION, 1 + excessKurtosis / KURTOSIS_TO_DOUBLE_ERROR);
    int profileDegrees = PROFILE_DEGREES_AT_FIRST + PROFILE_DEGREES_PER_DAY * profile.days();
    return 1 / (inflation * level.inverseDegreesOfFreedom() + 1.0 / profileDegrees);
  }

  @Override
  public double exposure(OpenBar bar) {
    double factor = profile.factor(bar.index);
    if (bar.span > 1) {
      factor = (factor + profile.factor(bar.index + 1 - (int) bar.span)) / 2;
    }
    return factor * bar.span;
  }

  @Override
  public double pValue(OpenBar bar) {
    return threshold.pValue(bar.statistic(), degreesOfFreedom());
  }

  @Override
  public void learn(OpenBar bar, double logReturn, boolean jump) {
    if (bar.isTestable()) {
      double ordinary = jump ? JUMP_IN_PROFILE * bar.deviation : logReturn;
      profile.observe(bar.index, ordinary * ordinary / bar.span);
    }
    double scale = Math.sqrt(exposure(bar));
    if (jump) {
      level.addJump(bar.threshold * bar.deviation / scale);
    } else {
      level.add(logReturn / scale);
    }
  }

  @Override
  public void endDay() {
    profile.endDay();
  }

  @Override
  public int bytes() {
    return level.bytes() + profile.bytes();
  }

  @Override
  public void write(ByteBuffer out) {
    level.write(out);
    profile.write(out);
  }

  @Override
  public void read(ByteBuffer in) {
    level.read(in);
    profile.read(in);
  }
}
