package io.jumpwatch.bench.rscript;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Runs a script with the Rscript on the PATH. */
public final class Rscript {
  /** Defines {@code say}, which prints numbers on one line, in full. */
  private static final String PREAMBLE =
      "say <- function(values) cat(sprintf('%.17g', values), '\\n')\n";

  private Rscript() {}

  /**
   * The numbers of each line that the script says.
   *
   * @throws IOException if R or the package is missing; the message says what to install
   */
  public static List<double[]> run(String library, String script)
      throws IOException, InterruptedException {
    String advice =
        "this needs Rscript on the PATH, with %s (on Debian, install r-cran-%s): "
            .formatted(library, library.toLowerCase(Locale.ROOT));
    Process r;
    try {
      r =
          new ProcessBuilder("Rscript", "--vanilla", "-")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (var input = r.getOutputStream()) {
        input.write(
            ("suppressMessages(library(" + library + "))\n" + PREAMBLE + script).getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new IOException(advice + e.getMessage(), e);
    }
    String output = new String(r.getInputStream().readAllBytes(), UTF_8);
    if (r.waitFor() != 0) {
      throw new IOException(advice + "it ended with status " + r.exitValue());
    }
    return output
        .lines()
        .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
