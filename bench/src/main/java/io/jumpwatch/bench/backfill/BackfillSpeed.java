package io.jumpwatch.bench.backfill;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Mixin private final Trials trials = new Trials();

  private boolean agreed = true;

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    return trials.run(ticks, this::compare) ? 0 : 1;
  }

  private boolean compare(Workspace work) throws IOException, InterruptedException, SQLException {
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
    return agreed;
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
    double[] ours = new double[trials.runs];
    double[] theirs = new double[trials.runs];
    double[] statement = new double[trials.runs];
    for (int run = 0; run < trials.runs; run++) {
      Files.deleteIfExists(work.file("copy.jsonl"));
      theirs[run] = work.time(DuckDbBaseline.command(sql), work.file("theirs"));
      statement[run] = Double.parseDouble(Files.readAllLines(work.file("theirs")).get(1));
      ours[run] = work.time(command, work.file("ours"));
    }
    Trials.print("DuckDB, whole process", theirs, Trials.median(theirs), "DuckDB");
    Trials.print("DuckDB, statement alone", statement, Trials.median(theirs), "DuckDB");
    Trials.print("detect, whole process", ours, Trials.median(theirs), "DuckDB");
    return Trials.median(ours);
  }

  private void repeat(Workspace work, String name, Path input, double usual)
      throws IOException, InterruptedException {
    double[] seconds = new double[trials.runs];
    for (int run = 0; run < trials.runs; run++) {
      seconds[run] = work.time(work.jumpwatch("detect", input), work.file("ours"));
    }
    Trials.print("detect, " + name, seconds, usual, "detect");
  }

  private void check(String claim, boolean holds) {
    agreed &= Trials.check(claim, holds);
  }
}
