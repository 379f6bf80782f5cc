package io.jumpwatch.cli;

import io.jumpwatch.cluster.SecretText;
import io.jumpwatch.config.InputException;
import io.jumpwatch.config.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Reads a settings file from disk. */
public final class SettingsFile {
  private static final int MAX_BYTES = 1 << 20;

  private SettingsFile() {}

  /**
   * Joins a file with the detector flags that were given, named without dashes.
   *
   * @throws InputException for an unreadable file, an unknown key or a bad value
   */
  public static Settings load(Path file, Map<String, String> flags) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InputException(file + ": larger than the 1 MiB that a settings file may be");
      }
      return Settings.parse(file.toString(), SecretText.decode(bytes), flags);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }
}
