package io.jumpwatch.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The warm start of {@code detect} and {@code serve}. */
final class LoadStateOption {
  @Option(
      names = "--load-state",
      paramLabel = "FILE",
      description = "Start from the state that detect --save-state wrote.")
  @Nullable Path file;
}
