package io.jumpwatch.kernels.volatility;

import java.nio.ByteBuffer;

/** Arrays in a snapshot. A {@code DoubleBuffer} view would allocate. */
final class Doubles {
  private Doubles() {}

  static void write(ByteBuffer out, double[] values) {
    for (double value : values) {
      out.putDouble(value);
    }
  }

  static void read(ByteBuffer in, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = in.getDouble();
    }
  }
}
