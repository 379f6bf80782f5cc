package io.jumpwatch.cli;

import io.jumpwatch.events.Printable;
import io.jumpwatch.feed.ticks.Inspection;
import io.jumpwatch.feed.ticks.TickFeed;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

/** {@code jumpwatch inspect}. */
@Command(name = "inspect", description = "Show how a file is read, and what it holds.")
final class InspectCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private InputOptions input;
  @Mixin private DetectorOptions detector;
  @Mixin private ResultOptions result;

  @Override
  public Integer call() throws IOException {
    try (TickFeed feed = input.open(detector.settings())) {
      Inspection found = Inspection.of(feed);
      result.write(
          main,
          result.isTable(main)
              ? found.describe().stream().map(Printable::of).collect(Collectors.joining("\n"))
              : found.json());
    }
    return ExitCode.OK;
  }
}
