package io.jumpwatch.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds real market data, which is not in the repository. */
public final class RealData {
  private RealData() {}

  /** A file under {@code jumpwatch.data}. If it is absent the test skips, or fails in CI. */
  public static Path file(String name) {
    Path file = Path.of(System.getProperty("jumpwatch.data", "data"), name);
    if (Files.exists(file)) {
      return file;
    }
    String message = file + " is absent: set -Djumpwatch.data to the folder of market data";
    return "true".equals(System.getenv("CI")) ? fail(message) : abort(message);
  }
}
