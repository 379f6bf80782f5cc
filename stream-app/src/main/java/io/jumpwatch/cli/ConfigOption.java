package io.jumpwatch.cli;

import io.jumpwatch.config.Settings;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --config} alone, for commands that run no detector. */
final class ConfigOption {
  @Option(names = "--config", paramLabel = "FILE", description = "A TOML file of settings.")
  private @Nullable Path file;

  Settings settings() {
    return settings(Map.of());
  }

  Settings settings(Map<String, String> detectorFlags) {
    return file == null ? Settings.ofFlags(detectorFlags) : SettingsFile.load(file, detectorFlags);
  }
}
