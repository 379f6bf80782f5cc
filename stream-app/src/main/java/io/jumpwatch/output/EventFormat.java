package io.jumpwatch.output;

/** The ways to print events. */
public enum EventFormat {
  /** Aligned and rounded, for a person. */
  TABLE,

  /** Each event's JSON on a line, as it is on a topic. */
  JSONL,

  /** One column for each field, for a spreadsheet or a data frame. */
  CSV
}
