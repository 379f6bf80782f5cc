package io.jumpwatch.service;

import io.jumpwatch.config.InputException;
import io.jumpwatch.liverisk.ModelSource;
import io.jumpwatch.portfolio.SavedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A risk model's file, read again whenever it has changed. Thread-safe. */
public final class ModelWatch implements ModelSource {
  private final Path file;
  private final Function<Path, SavedModel> reader;
  private String version;
  private SavedModel model;
  private @Nullable InputException fault;

  /**
   * Reads the file for the first time.
   *
   * @throws InputException if it is no model
   */
  public ModelWatch(Path file, Function<Path, SavedModel> reader) {
    this.file = file;
    this.reader = reader;
    version = version(file);
    model = reader.apply(file);
  }

  @Override
  public synchronized SavedModel latest() {
    // Taken before reading, so a file that is still being written is read once more.
    String now = version(file);
    if (!now.equals(version)) {
      version = now;
      try {
        model = reader.apply(file);
        fault = null;
      } catch (InputException e) {
        fault = e;
      }
    }
    if (fault != null) {
      throw fault;
    }
    return model;
  }

  /** Polled, since network file systems and swapped links send no notice of a change. */
  private static String version(Path file) {
    try {
      BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
      return seen.fileKey()
          + " "
          + seen.lastModifiedTime()
          + " "
          + seen.size()
          + " "
          + Files.isReadable(file);
    } catch (IOException e) {
      return e.toString();
    }
  }
}
