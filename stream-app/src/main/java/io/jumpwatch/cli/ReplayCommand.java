package io.jumpwatch.cli;

import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.InputException;
import io.jumpwatch.config.Settings;
import io.jumpwatch.events.Printable;
import io.jumpwatch.feed.ticks.TickFeed;
import io.jumpwatch.schemas.tick.TickWriter;
import io.jumpwatch.service.replay.Pacer;
import io.jumpwatch.service.replay.Replay;
import io.jumpwatch.service.replay.TickPublisher;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "replay", description = "Publish the ticks of files to Kafka.")
final class ReplayCommand implements Callable<Integer> {
  private enum Encoding {
    JSON,
    SBE
  }

  @ParentCommand private Main main;
  @Mixin private InputOptions input;
  @Mixin private ClusterOption kafka;
  @Mixin private DetectorOptions detector;

  @Option(
      names = "--speed",
      paramLabel = "N|max",
      description = "Times the market's own pace, or max (default).")
  private String speed = "max";

  @Option(names = "--encoding", paramLabel = "NAME", description = "json (default) or sbe.")
  private Encoding encoding = Encoding.JSON;

  @Option(
      names = "--leave-open",
      description = "Leave each symbol's last bar open, since more ticks will follow.")
  private boolean leaveOpen;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Settings settings = detector.settings();
    Pacer pacer = new Pacer(speed());
    Cluster cluster = kafka.cluster(settings);
    TickWriter writer = encoding == Encoding.SBE ? TickWriter.sbe() : TickWriter.json();
    try (TickFeed feed = input.open(settings);
        TickPublisher publisher = new TickPublisher(cluster, writer)) {
      Replay.run(feed, publisher, pacer, !leaveOpen);
      main.err()
          .printf(
              "Published to %s: %,d ticks, %,d symbol(s).%n",
              cluster.topics().ticks(), publisher.ticks(), publisher.symbols());
      feed.notes().stream().map(Printable::of).forEach(main.err()::println);
      feed.rejects().describe().stream().map(Printable::of).forEach(main.err()::println);
      if (publisher.ticks() == 0) {
        throw new InputException("the input holds no usable tick");
      }
    }
    return ExitCode.OK;
  }

  private double speed() {
    if (speed.equalsIgnoreCase("max")) {
      return Double.POSITIVE_INFINITY;
    }
    if (speed.matches("\\d*\\.?\\d+") && Double.parseDouble(speed) > 0) {
      return Double.parseDouble(speed);
    }
    throw new InputException("--speed: use a positive number or max, not '" + speed + "'");
  }
}
