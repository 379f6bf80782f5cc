package io.jumpwatch.bench.backfill;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times whole {@code detect} processes, taking turns with whole DuckDB processes on the same file.
 */
@Command(name = "backfill", description = "Whole-process detect beside DuckDB on the same file.")
public final class BackfillSpeed implements Callable<Integer> {
  private static final int SCALE = 10;
  private static final int MANY_SYMBOLS = 10_000;

  /** In lower case, as the user types them and as files end. */
  enum Row {
    parquet,
    jsonl,
    csv,
    archive,
    bars
  }

  @Option(
      names = "--ticks",
      description = "Ticks in each file, and bars written (default: ${DEFAULT-VALUE}).")
  private long ticks = 10_000_000;

  @Option(names = "--runs", description = "Timed runs of each case (default: ${DEFAULT-VALUE}).")
  private int runs = 3;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "ROW",
      description = "Of ${COMPLETION-CANDIDATES} (default: all).")
  private Set<Row> rows = EnumSet.allOf(Row.class);

  @Option(
      names = "--scale",
      description = "Add ten times the ticks in each format (16 GB), and 10,000 symbols.")
  private boolean scale;

  @Option(
      names = "--dir",
      description = "Keep the generated files here, and use those that are there.")
  private @Nullable Path kept;

  @Option(names = "--launcher", description = "The launcher (default: ${DEFAULT-VALUE}).")
  private String launcher = "./jumpwatch";

  private boolean agreed = true;

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    if (runs < 1 || ticks < 1) {
      throw new IllegalArgumentException("--runs and --ticks must be positive");
    }
    Path folder =
        kept == null
            ? Files.createTempDirectory("jumpwatch-backfill")
            : Files.createDirectories(kept);
    try {
      Workspace work = new Workspace(folder, launcher);
      // Also lets the launcher build, and share its classes, before anything is timed.
      work.time(
          work.jumpwatch("detect", work.ticks("csv", ticks, Workspace.SYMBOLS)),
          work.file("expected"));
      for (Row row : rows) {
        if (row == Row.bars) {
          compareWriting(work);
        } else {
          compareReading(work, row);
        }
      }
    } finally {
      if (kept == null) {
        IoUtil.delete(folder.toFile(), true);
      }
    }
    return agreed ? 0 : 1;
  }

  private void compareReading(Workspace work, Row row)
      throws IOException, InterruptedException, SQLException {
    Path input = work.ticks(row.name(), ticks, Workspace.SYMBOLS);
    Path theirs = row == Row.archive ? work.ticks("csv", ticks, Workspace.SYMBOLS) : input;
    System.out.printf(
        Locale.ROOT,
        "%,d ticks, %s%s%n",
        ticks,
        row,
        row == Row.archive ? " (DuckDB reads the CSV)" : "");
    double seconds = race(work, work.jumpwatch("detect", input), DuckDbBaseline.countJumps(theirs));
    check(
        "the events are those from CSV",
        Files.mismatch(work.file("ours"), work.file("expected")) < 0);
    long expected = Long.parseLong(Files.readAllLines(work.file("theirs")).get(0));
    work.time(
        work.jumpwatch("detect", input, "--method=classic", "--events=jump"), work.file("ours"));
    try (Stream<String> jumps = Files.lines(work.file("ours"))) {
      long found = jumps.count();
      check(
          "the classic test finds %d jumps and DuckDB %d".formatted(found, expected),
          found == expected);
    }
    if (scale) {
      repeat(
          work,
          "ten times the ticks",
          work.ticks(row.name(), SCALE * ticks, Workspace.SYMBOLS),
          seconds);
      if (row == Row.csv) {
        repeat(work, "10,000 symbols", work.ticks("csv", ticks, MANY_SYMBOLS), seconds);
      }
    }
  }

  /**
   * Ours also reads the ticks and tests each bar, where DuckDB has the finished rows in Parquet.
   */
  private void compareWriting(Workspace work)
      throws IOException, InterruptedException, SQLException {
    Path copy = work.file("copy.jsonl");
    String sql = DuckDbBaseline.copyToJson(work.bars(ticks), copy);
    System.out.printf(Locale.ROOT, "%,d bars, written as JSON Lines%n", ticks);
    race(work, work.printBars(ticks), sql);
    String ours = DuckDbBaseline.run(DuckDbBaseline.digestOfBars(work.file("ours")));
    check("both wrote " + ours, ours.equals(DuckDbBaseline.run(DuckDbBaseline.digestOfBars(copy))));
    Files.delete(copy);
    Files.delete(work.file("ours"));
  }

  /** Returns our median, and leaves the last outputs in the files "ours" and "theirs". */
  private double race(Workspace work, List<String> command, String sql)
      throws IOException, InterruptedException {
    double[] ours = new double[runs];
    double[] theirs = new double[runs];
    double[] statement = new double[runs];
    for (int run = 0; run < runs; run++) {
      Files.deleteIfExists(work.file("copy.jsonl"));
      theirs[run] = work.time(DuckDbBaseline.command(sql), work.file("theirs"));
      statement[run] = Double.parseDouble(Files.readAllLines(work.file("theirs")).get(1));
      ours[run] = work.time(command, work.file("ours"));
    }
    print("DuckDB, whole process", theirs, median(theirs), "DuckDB");
    print("DuckDB, statement alone", statement, median(theirs), "DuckDB");
    print("detect, whole process", ours, median(theirs), "DuckDB");
    return median(ours);
  }

  private void repeat(Workspace work, String name, Path input, double usual)
      throws IOException, InterruptedException {
    double[] seconds = new double[runs];
    for (int run = 0; run < runs; run++) {
      seconds[run] = work.time(work.jumpwatch("detect", input), work.file("ours"));
    }
    print("detect, " + name, seconds, usual, "detect");
  }

  private void check(String claim, boolean holds) {
    System.out.println((holds ? "  agreed: " : "  FAILED: ") + claim);
    agreed &= holds;
  }

  private static void print(String name, double[] seconds, double baseline, String baselineName) {
    double median = median(seconds);
    System.out.printf(
        Locale.ROOT,
        "  %-28s median %.3f s (%.3f to %.3f)  %.2f x %s%n",
        name,
        median,
        seconds[0],
        seconds[seconds.length - 1],
        median / baseline,
        baselineName);
  }

  /** Sorts them too. */
  private static double median(double[] seconds) {
    Arrays.sort(seconds);
    return (seconds[(seconds.length - 1) / 2] + seconds[seconds.length / 2]) / 2;
  }
}
