package io.jumpwatch.cli;

import io.jumpwatch.feed.Inspection;
import io.jumpwatch.feed.TickFeed;
import io.jumpwatch.output.Printable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code jumpwatch inspect}. */
@Command(name = "inspect", description = "Show how a file is read, and what it holds.")
final class InspectCommand implements Callable<Integer> {
  private enum Format {
    TABLE,
    JSON
  }

  @ParentCommand private Main main;
  @Mixin private InputOptions input;
  @Mixin private DetectorOptions detector;

  @Option(
      names = "--format",
      paramLabel = "table|json",
      description = "Default: table on a terminal, else json.")
  private @Nullable Format format;

  @Override
  public Integer call() throws IOException {
    boolean table = format == null ? main.isTerminal() : format == Format.TABLE;
    try (TickFeed feed = input.open(detector.settings())) {
      Inspection found = Inspection.of(feed);
      String text =
          table
              ? found.describe().stream().map(Printable::of).collect(Collectors.joining("\n"))
              : found.json();
      main.out().write((text + "\n").getBytes(StandardCharsets.UTF_8));
    }
    return ExitCode.OK;
  }
}
