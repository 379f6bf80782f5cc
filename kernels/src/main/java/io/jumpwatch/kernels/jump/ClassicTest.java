package io.jumpwatch.kernels.jump;

import io.jumpwatch.kernels.volatility.RollingBipower;
import java.nio.ByteBuffer;

/** The test of Lee and Mykland (2008), as published. Not thread-safe. */
final class ClassicTest implements JumpTest {
  /** Bipower variation needs this many returns for the precision that one square gives. */
  private static final double RETURNS_PER_DEGREE = 1.31;

  private final RollingBipower window;
  private final double degreesOfFreedom;
  private final double gumbelLocation;
  private final double gumbelRate;
  private final double threshold;

  ClassicTest(DetectorSettings settings) {
    window = new RollingBipower(settings.window());
    degreesOfFreedom = settings.window() / RETURNS_PER_DEGREE;
    double logN = StrictMath.log(settings.testsPerAlpha());
    gumbelRate = Math.sqrt(2 * logN);
    gumbelLocation = gumbelRate - StrictMath.log(Math.PI * logN) / (2 * gumbelRate);
    threshold = gumbelLocation - StrictMath.log(-StrictMath.log1p(-settings.alpha())) / gumbelRate;
  }

  @Override
  public boolean isWarm() {
    return window.isFull();
  }

  @Override
  public double warmUpShare() {
    return window.fullness();
  }

  @Override
  public void calibrate(OpenBar bar, double relativeStep) {
    bar.deviation = Math.sqrt(Math.PI / 2 * window.meanProduct() * bar.span);
    bar.threshold = threshold;
  }

  @Override
  public double pValue(OpenBar bar) {
    double excess = Math.abs(bar.statistic()) - gumbelLocation;
    return -StrictMath.expm1(-StrictMath.exp(-gumbelRate * excess));
  }

  @Override
  public double exposure(OpenBar bar) {
    return bar.span;
  }

  @Override
  public double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  @Override
  public void learn(OpenBar bar, double logReturn, boolean jump) {
    window.add(logReturn / Math.sqrt(bar.span));
  }

  @Override
  public void endDay() {}

  @Override
  public int bytes() {
    return window.bytes();
  }

  @Override
  public void write(ByteBuffer out) {
    window.write(out);
  }

  @Override
  public void read(ByteBuffer in) {
    window.read(in);
  }
}
