package io.jumpwatch.connectors.sources;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.config.InputException;
import io.jumpwatch.config.Settings;
import io.jumpwatch.connectors.decoding.Undecodable;
import io.jumpwatch.connectors.mapping.Trade;
import io.jumpwatch.feed.layout.FeedOptions;
import io.jumpwatch.feed.ticks.SourceFormat;
import io.jumpwatch.feed.ticks.TickSource;
import io.jumpwatch.feed.unpacking.FileBytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Teaches a feed to read JSON files by a source's mapping. Thread-safe. */
public final class DumpFormat implements SourceFormat {
  private static final Pattern JSON_NAME =
      Pattern.compile("(?is).*\\.(json|jsonl|ndjson)(\\.(gz|zip|zstd?))?");

  /** A dump may start with quotes or status messages, which the mapping leaves out. */
  private static final int TRIAL_MESSAGES = 1_000;

  /** Any other kind of file shows itself by its first lines. */
  private static final int TRIAL_FAULTS = 3;

  private final Source source;
  private final List<Path> named;
  private final boolean chosen;

  private DumpFormat(Source source, List<Path> named, boolean chosen) {
    this.source = source;
    this.named = List.copyOf(named);
    this.chosen = chosen;
  }

  /**
   * The format for the inputs that a user {@code named}. With no {@code name}, a lone source reads
   * the files that fit it.
   *
   * @throws InputException if the settings have no source of that name
   */
  public static Optional<SourceFormat> of(
      Settings settings, @Nullable String name, List<Path> named) {
    List<Source> sources = Source.of(settings);
    if (name == null) {
      return sources.size() == 1
          ? Optional.of(new DumpFormat(sources.get(0), named, false))
          : Optional.empty();
    }
    for (Source source : sources) {
      if (source.name().equals(name)) {
        return Optional.of(new DumpFormat(source, named, true));
      }
    }
    throw new InputException(
        "--source: the settings have no [sources.%s]; %s"
            .formatted(
                name,
                sources.isEmpty()
                    ? "give the file that has it with --config"
                    : "use "
                        + sources.stream().map(Source::name).collect(Collectors.joining(", "))));
  }

  @Override
  public boolean recognises(Path path) {
    if (Files.isDirectory(path)
        || !(named.contains(path) || JSON_NAME.matcher(path.toString()).matches())) {
      return false;
    }
    return chosen || FileBytes.canReopen(path) && fits(path);
  }

  private boolean fits(Path path) {
    List<Trade> trades = new ArrayList<>();
    try (FileBytes bytes = new FileBytes(path, null)) {
      FileBytes.Part part = bytes.next();
      if (part == null) {
        return false;
      }
      Dump dump = new Dump(bytes.text(), source.mapping());
      int faults = 0;
      for (int i = 0; i < TRIAL_MESSAGES && faults < TRIAL_FAULTS && trades.isEmpty(); i++) {
        try {
          JsonNode message = dump.next();
          if (message == null) {
            break;
          }
          source.mapping().map(message, "any", trades::add, fault -> {});
        } catch (Undecodable e) {
          faults++;
        }
      }
    } catch (IOException | InputException | NumberFormatException e) {
      // The usual reader takes the file, and says what is wrong with it.
      return false;
    }
    return !trades.isEmpty();
  }

  @Override
  public TickSource open(Path path, FeedOptions options) {
    return new DumpSource(path, source, options, named.equals(List.of(path)));
  }
}
