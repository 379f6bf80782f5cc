package io.jumpwatch.kernels.jump;

import java.nio.ByteBuffer;

/**
 * The latest run of surges in one direction, so that one move is reported once. Not thread-safe.
 *
 * <p>It lasts while the price keeps making new extremes. Once it is over, only the bars after its
 * last extreme can make another.
 */
final class Episode {
  /** The bytes that {@link #write} takes. */
  static final int BYTES = 24;

  /** A slide that is found at all makes a new extreme every few bars, so this is a clear pause. */
  private static final int PAUSE_BARS = 12;

  /** Under a cubic tail, twice the statistic is eight times as rare. */
  private static final double ESCALATION = 2;

  private final int sign;

  /** The size of the statistic last reported; 0 once the episode is over. */
  private double reported;

  private double extremePrice;
  private long extremeBar;

  /** {@code sign} is 1 for rises and -1 for falls. */
  Episode(int sign) {
    this.sign = sign;
  }

  boolean isUnderWay() {
    return reported > 0;
  }

  /** Takes the close of each bar, numbered from the last gap. */
  void follow(long bar, double price) {
    if (isUnderWay() && sign * (price - extremePrice) > 0) {
      extremePrice = price;
      extremeBar = bar;
    } else if (isUnderWay() && bar - extremeBar >= PAUSE_BARS) {
      reported = 0;
    }
  }

  /** Whether a surge of this size, which began after {@code startBar}, would be news. */
  boolean isNews(long startBar, double size) {
    return isUnderWay() ? size >= ESCALATION * reported : startBar >= extremeBar;
  }

  void report(long bar, double price, double size) {
    if (!isUnderWay()) {
      extremePrice = price;
      extremeBar = bar;
    }
    reported = size;
  }

  void clear() {
    reported = 0;
    extremePrice = 0;
    extremeBar = 0;
  }

  void write(ByteBuffer out) {
    out.putDouble(reported).putDouble(extremePrice).putLong(extremeBar);
  }

  void read(ByteBuffer in) {
    reported = in.getDouble();
    extremePrice = in.getDouble();
    extremeBar = in.getLong();
  }
}
