package io.jumpwatch.cli;

import io.jumpwatch.archive.Follower;
import io.jumpwatch.config.InputException;
import io.jumpwatch.config.Settings;
import io.jumpwatch.feed.ticks.TickFeed;
import io.jumpwatch.output.EventPrinter;
import io.jumpwatch.schemas.event.Event;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether {@code detect} goes on as an archive grows. */
final class FollowOptions implements AutoCloseable {
  @Option(
      names = "--follow",
      description = "INPUT is one archive: read it, then what is appended, until Ctrl-C.")
  private boolean follow;

  @Option(
      names = "--wait",
      paramLabel = "nap|spin",
      description = "How --follow waits; spin is quickest, and takes a core (default: nap).")
  private Follower.@Nullable Wait waiting;

  private @Nullable StopSignal stop;

  boolean isOn() {
    return follow;
  }

  TickFeed open(InputOptions input, Settings settings) {
    if (!follow) {
      if (waiting != null) {
        throw new InputException("--wait needs --follow");
      }
      return input.open(settings);
    }
    if (input.files().size() != 1) {
      throw new InputException("--follow takes one archive: run a process for each");
    }
    stop = new StopSignal();
    return new Follower(waiting == null ? Follower.Wait.NAP : waiting, stop)
        .feed(input.files().get(0), input.feedOptions(settings));
  }

  /** Where events go: when following, each is handed on at once. */
  Consumer<Event> sink(EventPrinter printer) {
    return follow ? printer.andThen(event -> printer.flush()) : printer;
  }

  /** Lets a process that was told to stop end. */
  @Override
  public void close() {
    if (stop != null) {
      stop.close();
    }
  }
}
