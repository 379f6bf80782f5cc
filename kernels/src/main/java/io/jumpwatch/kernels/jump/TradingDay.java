package io.jumpwatch.kernels.jump;

import io.jumpwatch.kernels.volatility.HarForecast;
import io.jumpwatch.kernels.volatility.RealisedMoments;
import java.nio.ByteBuffer;

/** The running sums behind a {@link DailySummary}. Not thread-safe. */
final class TradingDay implements DailySummary {
  /** The bytes that {@link #write} takes. */
  static final int BYTES = 85;

  private static final double MED_RV_SCALE = Math.PI / (6 - 4 * Math.sqrt(3) + Math.PI);

  /** E|Z|^(4/3) = 2^(2/3) Gamma(7/6) / Gamma(1/2), for a standard normal Z. */
  private static final double MOMENT_4_3 = 0.8308609250295592;

  private static final double RATIO_VARIANCE = Math.PI * Math.PI / 4 + Math.PI - 5;

  private final RealisedMoments moments;
  private final HarForecast har = new HarForecast();

  /** How many returns the last whole day had. */
  private int usualReturns;

  private int day;
  private long close = Long.MIN_VALUE;
  private int returns;
  private int jumps;
  private boolean ended = true;
  private boolean reported = true;
  private double last;
  private double beforeLast;
  private double lastPower;
  private double beforeLastPower;
  private double squares;
  private double products;
  private double squaredMedians;
  private double triples;

  TradingDay(DetectorSettings settings) {
    moments = new RealisedMoments(settings.interval().getSeconds());
  }

  void begin(int tradingDay, long closeNanos) {
    moments.clear();
    day = tradingDay;
    close = closeNanos;
    ended = false;
    returns = 0;
    jumps = 0;
    last = 0;
    beforeLast = 0;
    lastPower = 0;
    beforeLastPower = 0;
    squares = 0;
    products = 0;
    squaredMedians = 0;
    triples = 0;
  }

  void add(double logReturn, boolean jump) {
    moments.add(logReturn);
    double size = Math.abs(logReturn);
    double power = size * StrictMath.cbrt(size);
    squares += size * size;
    products += size * last;
    triples += power * lastPower * beforeLastPower;
    if (++returns >= 3) {
      double median = Math.max(Math.min(size, last), Math.min(Math.max(size, last), beforeLast));
      squaredMedians += median * median;
    }
    beforeLast = last;
    last = size;
    beforeLastPower = lastPower;
    lastPower = power;
    jumps += jump ? 1 : 0;
    reported = false;
  }

  /** Marks the day complete and reports it. */
  void end(JumpListener listener) {
    ended = true;
    reported = returns == 0;
    if (returns > 0) {
      har.add(squares, continuousVariance());
      usualReturns = returns;
    }
    report(listener);
  }

  /** Reports the day so far, unless nothing was added since the last report. */
  void report(JumpListener listener) {
    if (!reported) {
      reported = true;
      listener.onDay(this);
    }
  }

  @Override
  public int day() {
    return day;
  }

  @Override
  public long closeNanos() {
    return close;
  }

  @Override
  public boolean isComplete() {
    return ended;
  }

  @Override
  public int returns() {
    return returns;
  }

  @Override
  public int jumps() {
    return jumps;
  }

  @Override
  public double realisedVariance() {
    return squares;
  }

  @Override
  public boolean hasRobustMeasures() {
    return returns >= 3;
  }

  @Override
  public double bipowerVariation() {
    require(hasRobustMeasures());
    return Math.PI / 2 * products;
  }

  @Override
  public double medRv() {
    require(hasRobustMeasures());
    return MED_RV_SCALE * returns / (returns - 2) * squaredMedians;
  }

  @Override
  public double tripowerQuarticity() {
    require(hasRobustMeasures());
    return triples * returns * returns / (returns - 2) / (MOMENT_4_3 * MOMENT_4_3 * MOMENT_4_3);
  }

  @Override
  public boolean isTestable() {
    return hasRobustMeasures() && products > 0;
  }

  @Override
  public double jumpShare() {
    require(isTestable());
    return Math.max(0, 1 - bipowerVariation() / squares);
  }

  @Override
  public double ratioStatistic() {
    require(isTestable());
    double bipower = bipowerVariation();
    double quarticityRatio = Math.max(1, tripowerQuarticity() / (bipower * bipower));
    return (1 - bipower / squares) / Math.sqrt(RATIO_VARIANCE * quarticityRatio / returns);
  }

  @Override
  public double ratioPValue() {
    return NormalTail.beyond(ratioStatistic());
  }

  @Override
  public boolean hasMoments() {
    return moments.returns() == returns;
  }

  @Override
  public boolean hasShape() {
    return hasMoments() && squares > 0;
  }

  @Override
  public boolean hasKernel() {
    return hasMoments() && moments.kernel() >= 0;
  }

  @Override
  public boolean hasForecast() {
    return forecast() > 0;
  }

  @Override
  public double downSemivariance() {
    require(hasMoments());
    return moments.downSemivariance();
  }

  @Override
  public double upSemivariance() {
    require(hasMoments());
    return moments.upSemivariance();
  }

  @Override
  public double realisedSkewness() {
    require(hasShape());
    return moments.skewness();
  }

  @Override
  public double realisedKurtosis() {
    require(hasShape());
    return moments.kurtosis();
  }

  @Override
  public double realisedKernel() {
    require(hasKernel());
    return moments.kernel();
  }

  @Override
  public double varianceForecast() {
    require(hasForecast());
    return forecast();
  }

  /** The rest of an unfinished day is taken to go as it was forecast. */
  private double forecast() {
    if (ended) {
      return har.variance();
    }
    double rest =
        returns < usualReturns ? har.variance() * (usualReturns - returns) / usualReturns : 0;
    return har.varianceAfter(squares + rest, continuousVariance() + rest);
  }

  private double continuousVariance() {
    return hasRobustMeasures() ? medRv() : squares;
  }

  /** The bytes that {@link #writeExtension} takes. */
  int extensionBytes() {
    return moments.bytes() + Integer.BYTES + HarForecast.BYTES;
  }

  /** What a snapshot of version 1 lacks. */
  void writeExtension(ByteBuffer out) {
    har.write(out);
    out.putInt(usualReturns);
    moments.write(out);
  }

  void readExtension(ByteBuffer in) {
    har.read(in);
    usualReturns = in.getInt();
    moments.read(in);
  }

  void clearExtension() {
    har.clear();
    usualReturns = 0;
    moments.clear();
  }

  private static void require(boolean defined) {
    if (!defined) {
      throw new IllegalStateException("the day has too few price moves for this measure");
    }
  }

  void write(ByteBuffer out) {
    out.putInt(day).putLong(close).putInt(returns).putInt(jumps);
    out.put((byte) ((ended ? 1 : 0) | (reported ? 2 : 0)));
    out.putDouble(last).putDouble(beforeLast).putDouble(lastPower).putDouble(beforeLastPower);
    out.putDouble(squares).putDouble(products).putDouble(squaredMedians).putDouble(triples);
  }

  void read(ByteBuffer in) {
    day = in.getInt();
    close = in.getLong();
    returns = in.getInt();
    jumps = in.getInt();
    int flags = in.get();
    ended = (flags & 1) != 0;
    reported = (flags & 2) != 0;
    last = in.getDouble();
    beforeLast = in.getDouble();
    lastPower = in.getDouble();
    beforeLastPower = in.getDouble();
    squares = in.getDouble();
    products = in.getDouble();
    squaredMedians = in.getDouble();
    triples = in.getDouble();
  }
}
