package io.jumpwatch.cli;

import io.jumpwatch.config.InputException;
import io.jumpwatch.output.OutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --report}. */
final class ReportOption {
  private static final Pattern HTML = Pattern.compile("(?is).*\\.html?");

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write the results as one self-contained page of charts.")
  private @Nullable Path file;

  /** Starts the file, so that a bad name is refused before the work; null without the flag. */
  @Nullable OutputFile open(Main main, List<Path> inputs) {
    if (file == null) {
      return null;
    }
    // A forgotten name would otherwise make the first input the report, and replace it.
    if (!HTML.matcher(file.toString()).matches()) {
      throw new InputException("--report " + file + ": give a name that ends in .html");
    }
    return main.outputs().open(file, inputs);
  }
}
