package io.jumpwatch.kernels.volatility;

import java.nio.ByteBuffer;

/**
 * Bipower variation and realised variance of the latest returns, in constant amortised time per
 * update. Not thread-safe.
 *
 * <p>A product of neighbouring absolute returns stays small when only one of them is a jump, so
 * their mean measures ordinary volatility alone (Barndorff-Nielsen and Shephard, 2004). The running
 * sums are rebuilt on each lap of the ring, so rounding errors cannot build up.
 */
public final class RollingBipower {
  private final double[] sizes;
  private int next;
  private int count;
  private int positiveProducts;
  private double products;
  private double squares;

  /** Keeps the {@code window - 1} returns that come before the one under test. */
  public RollingBipower(int window) {
    sizes = new double[window - 1];
  }

  public void add(double logReturn) {
    double size = Math.abs(logReturn);
    if (isFull()) {
      double oldest = sizes[next];
      double leaving = oldest * sizes[next + 1 == sizes.length ? 0 : next + 1];
      products -= leaving;
      positiveProducts -= leaving > 0 ? 1 : 0;
      squares -= oldest * oldest;
    } else {
      count++;
    }
    double entering = size * sizes[(next == 0 ? sizes.length : next) - 1];
    products += entering;
    positiveProducts += entering > 0 ? 1 : 0;
    squares += size * size;
    sizes[next] = size;
    if (++next == sizes.length) {
      next = 0;
      rebuildSums();
    }
  }

  private void rebuildSums() {
    products = 0;
    squares = sizes[0] * sizes[0];
    for (int i = 1; i < sizes.length; i++) {
      products += sizes[i] * sizes[i - 1];
      squares += sizes[i] * sizes[i];
    }
  }

  public boolean isFull() {
    return count == sizes.length;
  }

  /** The share of the window that is filled. */
  public double fullness() {
    return Math.min(1, (double) count / (sizes.length));
  }

  /** How many returns the window holds. */
  public int count() {
    return count;
  }

  /** The mean product of neighbouring absolute returns; exactly 0 when every product is. */
  public double meanProduct() {
    return positiveProducts == 0 ? 0 : Math.max(0, products) / (count - 1);
  }

  /** The mean squared return. Requires a return. */
  public double meanSquare() {
    return Math.max(0, squares) / count;
  }

  public int bytes() {
    return 28 + Double.BYTES * sizes.length;
  }

  public void write(ByteBuffer out) {
    out.putInt(next).putInt(count).putInt(positiveProducts).putDouble(products).putDouble(squares);
    for (double size : sizes) {
      out.putDouble(size);
    }
  }

  public void read(ByteBuffer in) {
    next = in.getInt();
    count = in.getInt();
    positiveProducts = in.getInt();
    products = in.getDouble();
    squares = in.getDouble();
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = in.getDouble();
    }
  }
}
