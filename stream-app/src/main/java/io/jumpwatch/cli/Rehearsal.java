package io.jumpwatch.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/**
 * Runs the short-lived commands on a few made-up ticks, so that the launcher can see which classes
 * they load and share those from an archive.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes an empty folder, which the caller removes. */
  public static void main(String[] args) throws IOException {
    StringBuilder rows = new StringBuilder("timestamp,symbol,price,size\n");
    for (int i = 0; i < 2_000; i++) {
      Instant time = Instant.ofEpochSecond(1_704_153_000L + 5L * i);
      rows.append(time + ",A," + (100 + i % 5 + (i < 1_500 ? 0 : 100)) + ".25,1\n");
    }
    String csv = Files.writeString(Path.of(args[0], "ticks.csv"), rows).toString();
    String archive = Path.of(args[0], "archive").toString();
    run("detect", csv);
    run("detect", csv, "--format=table", "--calendar=fx");
    run("inspect", csv);
    run("archive", "import", csv, "-o", archive);
    run("detect", archive);
    // Bars have a time, a symbol and a price, so they serve as ticks in the other formats.
    for (String name : List.of("bars.parquet", "bars.jsonl")) {
      String bars = Path.of(args[0], name).toString();
      run("detect", csv, "--events=bar", "--interval=5s", "-o", bars);
      run("detect", bars);
    }
    System.exit(0);
  }

  private static void run(String... args) {
    new Main(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false).run(args);
  }
}
