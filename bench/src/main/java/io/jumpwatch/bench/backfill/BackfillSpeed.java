package io.jumpwatch.bench.backfill;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole {@code detect} processes, taking turns with DuckDB on the same file. */
@Command(name = "backfill", description = "Whole-process detect beside DuckDB on the same file.")
public final class BackfillSpeed implements Callable<Integer> {
  private static final int SYMBOLS = 100;

  @Option(names = "--ticks", description = "Ticks in the file (default: ${DEFAULT-VALUE}).")
  private long ticks = 10_000_000;

  @Option(names = "--runs", description = "Timed runs of each case (default: ${DEFAULT-VALUE}).")
  private int runs = 5;

  @Option(names = "--scale", description = "Add ten times the ticks (7 GB), and 10,000 symbols.")
  private boolean scale;

  @Option(names = "--launcher", description = "The launcher (default: ${DEFAULT-VALUE}).")
  private String launcher = "./jumpwatch";

  @Override
  public Integer call() throws Exception {
    Path folder = Files.createTempDirectory("jumpwatch-backfill");
    try {
      report(cases(folder));
    } finally {
      IoUtil.delete(folder.toFile(), true);
    }
    return 0;
  }

  /** Each case returns the jumps that it found. */
  private Map<String, Callable<Long>> cases(Path folder) throws IOException, InterruptedException {
    Path csv = folder.resolve("ticks.csv");
    Path archive = folder.resolve("archive");
    TickFiles.write(csv, ticks, SYMBOLS);
    launch(folder, "archive", "import", csv.toString(), "-o", archive.toString());
    Map<String, Callable<Long>> cases = new LinkedHashMap<>();
    cases.put("DuckDB, classic, query alone", () -> DuckDbBaseline.countJumps(csv));
    cases.put(
        "detect CSV, classic", () -> launch(folder, "detect", csv.toString(), "--method=classic"));
    cases.put("detect CSV", () -> launch(folder, "detect", csv.toString()));
    cases.put("detect archive", () -> launch(folder, "detect", archive.toString()));
    if (scale) {
      Path large = folder.resolve("large.csv");
      Path wide = folder.resolve("wide.csv");
      TickFiles.write(large, 10 * ticks, SYMBOLS);
      String largeArchive = folder.resolve("large-archive").toString();
      launch(folder, "archive", "import", large.toString(), "-o", largeArchive);
      TickFiles.write(wide, ticks, 10_000);
      cases.put(
          "detect CSV, ten times the ticks", () -> launch(folder, "detect", large.toString()));
      cases.put("detect archive, ten times", () -> launch(folder, "detect", largeArchive));
      cases.put("detect CSV, 10,000 symbols", () -> launch(folder, "detect", wide.toString()));
    }
    return cases;
  }

  private void report(Map<String, Callable<Long>> cases) throws Exception {
    List<String> names = List.copyOf(cases.keySet());
    double[][] seconds = new double[names.size()][runs];
    long[] jumps = new long[names.size()];
    // Run -1 fills the page cache and loads DuckDB's library.
    for (int run = -1; run < runs; run++) {
      int i = 0;
      for (Callable<Long> work : cases.values()) {
        long start = System.nanoTime();
        jumps[i] = work.call();
        seconds[i++][Math.max(run, 0)] = (System.nanoTime() - start) / 1e9;
      }
    }
    Arrays.stream(seconds).forEach(Arrays::sort);
    for (int i = 0; i < names.size(); i++) {
      System.out.printf(
          Locale.ROOT,
          "%-33s median %.3f s (%.3f to %.3f)  %.2f x DuckDB  %,d jumps%n",
          names.get(i),
          seconds[i][runs / 2],
          seconds[i][0],
          seconds[i][runs - 1],
          seconds[i][runs / 2] / seconds[0][runs / 2],
          jumps[i]);
    }
  }

  private long launch(Path folder, String... words) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(words));
    command.add(0, launcher);
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(Redirect.to(err.toFile()));
    process.environment().merge("JAVA_OPTS", "-Xmx256m", (given, heap) -> given + " " + heap);
    if (process.start().waitFor() != 0) {
      throw new IOException(command + " failed: " + Files.readString(err));
    }
    try (Stream<String> lines = Files.lines(out)) {
      return lines.filter(line -> line.startsWith("{\"type\":\"jump\",")).count();
    }
  }
}
