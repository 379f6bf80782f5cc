package io.jumpwatch.kernels.volatility;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * One day's signed and higher moments of returns, and its realised kernel. Not thread-safe.
 *
 * <p>The kernel adds weighted autocovariances to the sum of squares, which cancels the bounce
 * between bid and ask (Barndorff-Nielsen, Hansen, Lunde and Shephard, 2008). Its weights are
 * Parzen's, flat at the top: the first lag counts in full.
 */
public final class RealisedMoments {
  /**
   * The lags on bars of a minute or more. On shorter ones the best number grows as a square root.
   */
  private static final int LEAST_BANDWIDTH = 5;

  private final double[] weights;

  /** The latest returns, newest first. */
  private final double[] lagged;

  private int returns;
  private double downSquares;
  private double upSquares;
  private double cubes;
  private double fourthPowers;
  private double kernel;

  public RealisedMoments(long intervalSeconds) {
    int bandwidth =
        (int) Math.round(LEAST_BANDWIDTH * Math.sqrt(60.0 / Math.min(60, intervalSeconds)));
    weights = new double[bandwidth];
    lagged = new double[bandwidth];
    for (int lag = 0; lag < bandwidth; lag++) {
      double x = (double) lag / bandwidth;
      weights[lag] = x <= 0.5 ? 1 - 6 * x * x * (1 - x) : 2 * (1 - x) * (1 - x) * (1 - x);
    }
  }

  public void add(double logReturn) {
    double square = logReturn * logReturn;
    returns++;
    // Half of the square, with the return's sign: a branch here would be mispredicted every other
    // bar.
    double signedHalf = 0.5 * logReturn * Math.abs(logReturn);
    downSquares += 0.5 * square - signedHalf;
    upSquares += 0.5 * square + signedHalf;
    cubes += square * logReturn;
    fourthPowers += square * square;
    double past = 0;
    double carried = logReturn;
    for (int lag = 0; lag < lagged.length; lag++) {
      double older = lagged[lag];
      past += weights[lag] * older;
      lagged[lag] = carried;
      carried = older;
    }
    kernel += square + 2 * logReturn * past;
  }

  public int returns() {
    return returns;
  }

  public double downSemivariance() {
    return downSquares;
  }

  public double upSemivariance() {
    return upSquares;
  }

  /** Requires a return that is not 0. */
  public double skewness() {
    double variance = downSquares + upSquares;
    return Math.sqrt(returns / variance) * cubes / variance;
  }

  /** 3 for normal returns. Requires a return that is not 0. */
  public double kurtosis() {
    double variance = downSquares + upSquares;
    return returns * fourthPowers / (variance * variance);
  }

  /** It can be negative, on a day of few returns that are nearly all bounce. */
  public double kernel() {
    return kernel;
  }

  /** Starts a day. */
  public void clear() {
    returns = 0;
    downSquares = 0;
    upSquares = 0;
    cubes = 0;
    fourthPowers = 0;
    kernel = 0;
    Arrays.fill(lagged, 0);
  }

  public int bytes() {
    return Integer.BYTES + Double.BYTES * (5 + lagged.length);
  }

  public void write(ByteBuffer out) {
    out.putInt(returns).putDouble(downSquares).putDouble(upSquares);
    out.putDouble(cubes).putDouble(fourthPowers).putDouble(kernel);
    Doubles.write(out, lagged);
  }

  public void read(ByteBuffer in) {
    returns = in.getInt();
    downSquares = in.getDouble();
    upSquares = in.getDouble();
    cubes = in.getDouble();
    fourthPowers = in.getDouble();
    kernel = in.getDouble();
    Doubles.read(in, lagged);
  }
}
