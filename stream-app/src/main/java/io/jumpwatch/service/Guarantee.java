package io.jumpwatch.service;

import org.apache.kafka.streams.StreamsConfig;

/** What a reader of the event topics sees after a crash. */
public enum Guarantee {
  /** Each event once, if it reads committed records. */
  EXACTLY_ONCE("exactly-once", StreamsConfig.EXACTLY_ONCE_V2, 100),

  /** Events without waiting for a commit, but some may repeat. */
  AT_LEAST_ONCE("at-least-once", StreamsConfig.AT_LEAST_ONCE, 1_000);

  final String streamsName;
  final long commitIntervalMillis;
  private final String label;

  Guarantee(String label, String streamsName, long commitIntervalMillis) {
    this.label = label;
    this.streamsName = streamsName;
    this.commitIntervalMillis = commitIntervalMillis;
  }

  @Override
  public String toString() {
    return label;
  }
}
