package io.jumpwatch.liverisk;

import io.jumpwatch.kernels.jump.SplitRatio;
import java.time.DayOfWeek;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A change of a position by one of the usual ratios of a split. By itself it is only a trade.
 *
 * @param second when the new quantity came into force
 * @param ratio the new quantity over the old
 */
public record Restatement(String symbol, long second, double ratio) {
  /** A fraction of a share is paid out in cash, which moves a position by less than this. */
  private static final double MAX_ROUNDING = 0.05;

  /** Null unless the quantities are in such a ratio, to the share. */
  static @Nullable Restatement of(String symbol, long second, double from, double to) {
    if (!(from * to > 0)) {
      return null;
    }
    double ratio = SplitRatio.between(Math.abs(to), Math.abs(from));
    boolean exact = Math.abs(to - ratio * from) < Math.min(1, MAX_ROUNDING * Math.abs(to));
    return ratio != 1 && exact ? new Restatement(symbol, second, ratio) : null;
  }

  /**
   * Whether it is the user's own account of this split. One from before the split's eve is a trade.
   */
  boolean isOf(Split split) {
    LocalDate eve = split.date().minusDays(split.date().getDayOfWeek() == DayOfWeek.MONDAY ? 3 : 1);
    return second >= eve.toEpochDay() * 86_400
        && split.isNear(second)
        && Math.abs(ratio / split.ratio() - 1) < 1e-3;
  }
}
