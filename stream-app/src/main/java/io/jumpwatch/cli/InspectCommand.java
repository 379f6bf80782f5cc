package io.jumpwatch.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.feed.ticks.Inspection;
import io.jumpwatch.feed.ticks.TickFeed;
import java.io.IOException;
import java.util.concurrent.Callable;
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
      if (result.isTable(main)) {
        result.printTable(main, new ObjectMapper().valueToTree(found.view()));
      } else {
        result.write(main, found.json());
      }
    }
    return ExitCode.OK;
  }
}
