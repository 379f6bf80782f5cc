package io.jumpwatch.bench.backfill;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.IoUtil;

/**
 * A folder of generated inputs, each made when it is first needed, and the processes that read
 * them.
 */
final class Workspace {
  static final int SYMBOLS = 100;

  private final Path folder;
  private final String launcher;

  private interface Maker {
    void make(Path file) throws IOException, InterruptedException, SQLException;
  }

  Workspace(Path folder, String launcher) {
    this.folder = folder;
    this.launcher = launcher;
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** The same ticks as {@code csv}, {@code jsonl}, {@code parquet} or {@code archive}. */
  Path ticks(String format, long count, int symbols)
      throws IOException, InterruptedException, SQLException {
    return made(
        "ticks-%d-%d.%s".formatted(count, symbols, format),
        file -> {
          if (format.equals("csv")) {
            TickFiles.write(file, count, symbols, false);
            return;
          }
          Path csv = ticks("csv", count, symbols);
          if (format.equals("archive")) {
            time(jumpwatch("archive", "import", csv, "-o", file), file("out"));
          } else {
            DuckDbBaseline.run(DuckDbBaseline.convert(csv, file, format.equals("jsonl")));
          }
        });
  }

  /** A command that prints this many bars. */
  List<String> printBars(long count) throws IOException, InterruptedException, SQLException {
    Path ticks =
        made("seconds-" + count + ".csv", file -> TickFiles.write(file, count, SYMBOLS, true));
    return jumpwatch("detect", ticks, "--interval=1s", "--events=bar");
  }

  /** Those bars as Parquet. */
  Path bars(long count) throws IOException, InterruptedException, SQLException {
    List<String> command = new ArrayList<>(printBars(count));
    command.add("--format=parquet");
    return made("bars-" + count + ".parquet", file -> time(command, file));
  }

  List<String> jumpwatch(Object... words) {
    List<String> command = new ArrayList<>(List.of(launcher));
    for (Object word : words) {
      command.add(word.toString());
    }
    return command;
  }

  /** The seconds that a whole process takes, with a heap of 256 MB if it is Jumpwatch. */
  double time(List<String> command, Path out) throws IOException, InterruptedException {
    return time(command, "", out);
  }

  /** The same with more options for Jumpwatch's JVM. */
  double time(List<String> command, String javaOptions, Path out)
      throws IOException, InterruptedException {
    Files.deleteIfExists(out);
    Path err = file("err");
    ProcessBuilder process =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    process
        .environment()
        .merge("JAVA_OPTS", "-Xmx256m " + javaOptions, (given, ours) -> given + " " + ours);
    long start = System.nanoTime();
    if (process.start().waitFor() != 0) {
      throw new IOException(command + " failed: " + Files.readString(err));
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** A file takes its name only when whole, so a run that was stopped leaves nothing to mistake. */
  private Path made(String name, Maker maker)
      throws IOException, InterruptedException, SQLException {
    Path file = file(name);
    if (!Files.exists(file)) {
      Path partial = file("partial-" + name);
      IoUtil.delete(partial.toFile(), true);
      maker.make(partial);
      Files.move(partial, file);
    }
    return file;
  }
}
