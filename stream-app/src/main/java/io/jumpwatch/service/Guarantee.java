package io.jumpwatch.service;

import org.apache.kafka.streams.StreamsConfig;

/** What a reader of the event topics sees after a crash. */
public enum Guarantee {
  /** Each event once, if it reads committed records. */
  EXACTLY_ONCE("exactly-once", StreamsConfig.EXACTLY_ONCE_V2, 500, 100),

  /** Events without waiting for a commit, but some may repeat. */
  AT_LEAST_ONCE("at-least-once", StreamsConfig.AT_LEAST_ONCE, 1_000, 0);

  final String streamsName;
  final long commitIntervalMillis;

  /**
   * Nothing in a transaction is seen before its commit, so sending it early only costs requests.
   */
  final int lingerMillis;

  private final String label;

  Guarantee(String label, String streamsName, long commitIntervalMillis, int lingerMillis) {
    this.lingerMillis = lingerMillis;
    this.label = label;
    this.streamsName = streamsName;
    this.commitIntervalMillis = commitIntervalMillis;
  }

  @Override
  public String toString() {
    return label;
  }
}
