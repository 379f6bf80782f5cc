package io.jumpwatch.output;

import java.nio.file.Path;
import java.util.Locale;

/** The ways to print events. */
public enum EventFormat {
  /** Aligned and rounded, for a person. */
  TABLE,

  /** Each event's JSON on a line, as it is on a topic. */
  JSONL,

  /** One column for each field, for a spreadsheet or a data frame. */
  CSV,
  /** The columns of CSV with their types, in a file that can be read only once it is finished. */
  PARQUET;

  /** The format for a file when none is asked for. */
  public static EventFormat impliedBy(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".parquet") || name.endsWith(".pq")) {
      return PARQUET;
    }
    return name.endsWith(".csv") ? CSV : JSONL;
  }
}
