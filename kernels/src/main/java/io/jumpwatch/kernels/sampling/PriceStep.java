package io.jumpwatch.kernels.sampling;

import java.nio.ByteBuffer;

/**
 * A market's price step, estimated as the smallest of its last 32 to 64 price changes, so that it
 * follows a change of tick size. Not thread-safe.
 */
public final class PriceStep {
  /** The bytes that {@link #write} takes. */
  public static final int BYTES = 20;

  private static final int BLOCK = 32;

  /** A relative change this small is rounding in somebody's arithmetic, not a step. */
  private static final double ROUNDING = 1e-11;

  private double smallest = Double.POSITIVE_INFINITY;
  private double smallestBefore = Double.POSITIVE_INFINITY;
  private int changes;

  public void observe(double from, double to) {
    double change = Math.abs(to - from);
    if (change > ROUNDING * from) {
      smallest = Math.min(smallest, change);
      if (++changes == BLOCK) {
        smallestBefore = smallest;
        smallest = Double.POSITIVE_INFINITY;
        changes = 0;
      }
    }
  }

  /** The step as a fraction of this price; 0 until the price has moved. */
  public double relativeTo(double price) {
    double step = Math.min(smallest, smallestBefore);
    return step == Double.POSITIVE_INFINITY ? 0 : step / price;
  }

  public void write(ByteBuffer out) {
    out.putDouble(smallest).putDouble(smallestBefore).putInt(changes);
  }

  public void read(ByteBuffer in) {
    smallest = in.getDouble();
    smallestBefore = in.getDouble();
    changes = in.getInt();
  }
}
