package io.jumpwatch.topology;

/**
 * How one symbol's stamps stand to Kafka's timestamps, and so whether its feed is live. Not
 * thread-safe.
 *
 * <p>A feed is live if it is punctual, or if it has kept pace with the wall clock at some other
 * offset, as a delayed feed or one with a wrong clock does. History that is sent in bulk is
 * neither.
 */
final class FeedClock {
  /** The usual offset of a feed that has never been live. */
  static final long UNKNOWN = Long.MIN_VALUE;

  /** How far a live tick may be behind its feed's usual offset. */
  private static final long SLACK_MILLIS = 5_000;

  /** The shortest time over which a feed can show that it keeps pace. */
  private static final long SAMPLE_MILLIS = 2_000;

  /** It keeps pace if its offset moves by no more than the time that passed, over this. */
  private static final int PACE_DIVISOR = 4;

  /** How long after its own time the last tick reached Kafka. */
  long offsetMillis = Integer.MAX_VALUE;

  /** The offset when the feed was last seen to be live. */
  long usualOffsetMillis = UNKNOWN;

  private long arrivalMillis;
  private long sampledMillis;

  // Two earlier ticks, each the last before a sample fell due. For a feed that comes in batches,
  // those are the ends of batches, whose offsets are alike.
  private long recentArrivalMillis;
  private long recentOffsetMillis;
  private long olderArrivalMillis;
  private long olderOffsetMillis;

  static boolean isPunctual(long offsetMillis) {
    return Math.abs(offsetMillis) <= SLACK_MILLIS;
  }

  /**
   * Notes a tick.
   *
   * @param doubted whether the engine holds ticks back; a run of stray stamps keeps pace too
   */
  void observe(long timeNanos, long kafkaMillis, boolean doubted) {
    if (kafkaMillis - sampledMillis >= SAMPLE_MILLIS) {
      sampledMillis = kafkaMillis;
      olderArrivalMillis = recentArrivalMillis;
      olderOffsetMillis = recentOffsetMillis;
      recentArrivalMillis = arrivalMillis;
      recentOffsetMillis = offsetMillis;
    }
    arrivalMillis = kafkaMillis;
    offsetMillis = kafkaMillis - timeNanos / 1_000_000;
    boolean mayLearn = !doubted || offsetMillis > usualOffsetMillis;
    if (isPunctual(offsetMillis)
        || (mayLearn
            && (keptPaceSince(recentArrivalMillis, recentOffsetMillis)
                || keptPaceSince(olderArrivalMillis, olderOffsetMillis)))) {
      usualOffsetMillis = offsetMillis;
    }
  }

  private boolean keptPaceSince(long thenMillis, long offsetThenMillis) {
    long passed = arrivalMillis - thenMillis;
    return thenMillis != 0
        && passed >= SAMPLE_MILLIS
        && Math.abs(offsetMillis - offsetThenMillis)
            <= Math.min(SLACK_MILLIS, passed / PACE_DIVISOR);
  }

  /**
   * Whether silence means that the market is quiet. A last stamp that ran ahead changes nothing.
   */
  boolean isLive() {
    return usualOffsetMillis != UNKNOWN && offsetMillis <= usualOffsetMillis + SLACK_MILLIS;
  }

  /** When a live feed's tick of this time should have reached Kafka. */
  long expectedMillis(long timeNanos) {
    return timeNanos / 1_000_000 + Math.max(offsetMillis, usualOffsetMillis);
  }
}
