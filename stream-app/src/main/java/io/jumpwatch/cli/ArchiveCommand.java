package io.jumpwatch.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jumpwatch.archive.ArchiveInfo;
import io.jumpwatch.archive.Export;
import io.jumpwatch.archive.Import;
import io.jumpwatch.archive.Recovery;
import io.jumpwatch.cluster.Cluster;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.ticks.TickFeed;
import io.jumpwatch.output.OutputFile;
import io.jumpwatch.service.recording.Recorder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code jumpwatch archive}. */
@Command(
    name = "archive",
    description = "Keep ticks in a Chronicle Queue archive.",
    synopsisSubcommandLabel = "COMMAND")
final class ArchiveCommand {
  @ParentCommand private Main main;

  @Command(name = "import", description = "Copy files into an archive: all of them, or nothing.")
  void importFiles(
      @Mixin InputOptions input,
      @Mixin ConfigOption config,
      @Option(
              names = {"-o", "--output"},
              required = true,
              paramLabel = "DIR",
              description = "The archive: a new or empty folder, unless --append is given.")
          Path folder,
      @Option(names = "--append", description = "Add to an archive that already holds ticks.")
          boolean append)
      throws IOException {
    requireFolder(folder);
    try (TickFeed feed = input.open(config.settings())) {
      report(Import.run(feed, folder, append, this::report));
    }
  }

  @Command(
      name = "record",
      description = "Copy the ticks topic into an archive, or go on doing so.")
  void recordTopic(
      @Mixin ClusterOption kafka,
      @Mixin ConditionsOption conditions,
      @Mixin ConfigOption config,
      @Option(
              names = {"-o", "--output"},
              required = true,
              paramLabel = "DIR",
              description = "The archive; a recording resumes where it stopped.")
          Path folder,
      @Option(names = "--until-end", description = "Stop at the end that the topic has now.")
          boolean untilEnd)
      throws IOException, InterruptedException {
    requireFolder(folder);
    Cluster cluster = kafka.cluster(config.settings());
    try (StopSignal stop = new StopSignal()) {
      if (!untilEnd) {
        report(
            List.of("Recording " + cluster.topics().ticks() + " to " + folder + " until Ctrl-C."));
      }
      report(
          Recorder.run(
              cluster, folder, untilEnd, stop, this::report, conditions.keep(config.settings())));
    }
  }

  @Command(name = "export", description = "Write an archive's ticks as text.")
  void export(
      @Parameters(paramLabel = "ARCHIVE", description = "The archive's folder.") Path archive,
      @Option(
              names = {"-o", "--output"},
              paramLabel = "FILE",
              description = "Write here; a name that ends in .jsonl implies --format jsonl.")
          @Nullable Path file,
      @Option(names = "--format", paramLabel = "csv|jsonl", description = "Default: csv.")
          Export.@Nullable Format format,
      @Option(names = "--from", paramLabel = "TIME", description = "The first date or time.")
          @Nullable String from,
      @Option(
              names = "--to",
              paramLabel = "TIME",
              description = "The last; a date includes its day.")
          @Nullable String to,
      @Option(
              names = "--tz",
              paramLabel = "ZONE",
              defaultValue = "UTC",
              description = "The zone of --from and --to (default: UTC).")
          String zone)
      throws IOException {
    TimeRange range = TimeRange.parse(from, to, InputOptions.zone(zone));
    String name = file == null ? "-" : file.toString().toLowerCase(Locale.ROOT);
    Export.Format implied = name.endsWith(".jsonl") ? Export.Format.JSONL : Export.Format.CSV;
    Export.Format chosen = format == null ? implied : format;
    if (file == null || OutputFile.isStandardOutput(file)) {
      report(Export.run(archive, range, chosen, main.out()));
      return;
    }
    try (OutputFile result = main.outputs().open(file, List.of(archive))) {
      List<String> lines = Export.run(archive, range, chosen, result.stream());
      result.commit();
      report(lines);
    }
  }

  @Command(name = "info", description = "Verify an archive, and show what it holds.")
  void info(
      @Parameters(paramLabel = "ARCHIVE", description = "The archive's folder.") Path archive,
      @Mixin ResultOptions result)
      throws IOException {
    JsonNode facts = new ObjectMapper().valueToTree(ArchiveInfo.of(archive));
    result.print(main, facts, facts);
  }

  @Command(name = "repair", description = "Cut a torn end back to the last whole excerpt.")
  void repair(
      @Parameters(paramLabel = "ARCHIVE", description = "The archive's folder.") Path archive,
      @Option(names = "--cut", description = "Cut even where synced ticks follow the damage.")
          boolean cutSynced)
      throws IOException {
    Recovery.repair(archive, cutSynced, this::report);
  }

  private static void requireFolder(Path output) {
    if (OutputFile.isStandardOutput(output)) {
      throw new InputException(
          "-o - means standard output, but an archive is a folder: give a folder's name");
    }
  }

  private void report(List<String> lines) {
    lines.forEach(this::report);
  }

  private void report(String line) {
    main.err().println(Printable.of(line));
    main.err().flush();
  }
}
