package io.jumpwatch.cli;

import io.jumpwatch.archive.ArchiveFormat;
import io.jumpwatch.config.InputException;
import io.jumpwatch.config.Settings;
import io.jumpwatch.connectors.sources.DumpFormat;
import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.layout.known.Catalog;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.ticks.SourceFormat;
import io.jumpwatch.feed.ticks.TickFeed;
import io.jumpwatch.output.ProgressBar;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The files to read, and what they cannot say for themselves. */
final class InputOptions {
  /** Kinds of input that the feed package does not know. */
  private static final List<SourceFormat> FORMATS = List.of(new ArchiveFormat());

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "CSV, JSON Lines or Parquet files, folders or archives; - is standard input.")
  private List<Path> files;

  @Option(
      names = "--symbol",
      paramLabel = "NAME",
      description = "The symbol of files with no symbol column (default: the file's name).")
  private @Nullable String symbol;

  @Option(
      names = "--tz",
      paramLabel = "ZONE",
      description = "The zone of stamps that carry none, such as America/New_York (default: UTC).")
  private @Nullable String zone;

  @Option(
      names = "--bar-stamp",
      paramLabel = "end|start",
      description = "Which end of its bar a stamp marks (default: end).")
  private @Nullable String barStamp;

  @Option(
      names = "--columns",
      paramLabel = "NAMES",
      description =
          "Some columns by header, such as price=LTP,time=Stamp, or all in order, such as time,open,close,_,_,size; _ skips one.")
  private @Nullable String columns;

  @Option(
      names = "--layout",
      paramLabel = "NAME",
      description =
          "A vendor's layout, such as binance-trades (default: the one that fits). An unknown name lists them all.")
  private @Nullable String layout;

  @Option(
      names = "--price-scale",
      paramLabel = "FACTOR",
      description = "Multiply prices by this, such as 0.0001.")
  private @Nullable Double priceScale;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "The first date or time to read, in the zone of --tz unless it has an offset.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "The last date or time to read; a date includes its whole day.")
  private @Nullable String to;

  @Option(
      names = "--source",
      paramLabel = "NAME",
      description =
          "Read JSON by the mapping of [sources.NAME] (default: the only source, if a file fits it).")
  private @Nullable String source;

  @Mixin private ConditionsOption conditions = new ConditionsOption();
  @Mixin private TextFlags text = new TextFlags();

  List<Path> files() {
    return TickFeed.inputs(files, FORMATS);
  }

  TickFeed open(Settings settings) {
    List<SourceFormat> formats = new ArrayList<>(FORMATS);
    DumpFormat.of(settings, source, files).ifPresent(formats::add);
    TickFeed feed = TickFeed.open(files, feedOptions(settings), formats);
    ProgressBar bar = command.root().userObject() instanceof Main main ? main.progress() : null;
    return bar == null ? feed : new ProgressFeed(feed, bar);
  }

  FeedOptions feedOptions(Settings settings) {
    if (symbol != null && !Admission.isValidSymbol(symbol)) {
      throw new InputException("--symbol: " + Admission.SYMBOL_RULE);
    }
    String stamp = Optional.ofNullable(barStamp).or(settings::barStamp).orElse("end");
    boolean atStart = stamp.equalsIgnoreCase("start");
    if (!atStart && !stamp.equalsIgnoreCase("end")) {
      throw new InputException("--bar-stamp: use end or start, not '" + stamp + "'");
    }
    if (priceScale != null && !(priceScale > 0 && Double.isFinite(priceScale))) {
      throw new InputException("--price-scale: use a positive number, not " + priceScale);
    }
    Optional<ZoneId> local =
        Optional.ofNullable(zone)
            .map(InputOptions::zone)
            .or(() -> settings.zone().map(name -> zone(name, settingsFile() + ": tz")));
    return new FeedOptions(
        symbol,
        local.orElse(null),
        atStart,
        settings.base().interval(),
        columns,
        priceScale,
        TimeRange.parse(from, to, local.orElse(ZoneOffset.UTC)),
        text.options(),
        conditions.keep(settings),
        layout == null ? null : Catalog.choose(layout));
  }

  private String settingsFile() {
    OptionSpec config = command.findOption("--config");
    Object file = config == null ? null : config.getValue();
    return file == null ? "the settings file" : file.toString();
  }

  static ZoneId zone(String name) {
    return zone(name, "--tz");
  }

  private static ZoneId zone(String name, String origin) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new InputException(
          origin + ": unknown zone '" + name + "': use a name such as America/New_York, or -05:00",
          e);
    }
  }
}
