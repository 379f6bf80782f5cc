package io.jumpwatch.output;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The files that one command writes. None may be a file that it was given for anything else, and
 * none replaces an older one until the whole command has succeeded. Not thread-safe.
 */
public final class Outputs implements AutoCloseable {
  /** A path as it was given to one flag. */
  public record Argument(String flag, Path path) {}

  /** State is read whole before it is written, and saving over it is the usual daily run. */
  private static final List<String> IN_PLACE = List.of("--save-state", "--load-state");

  private final List<Argument> arguments;
  private final OutputStream standardOutput;
  private final List<OutputFile> waiting = new ArrayList<>();

  /** For a command with these paths among its arguments, outputs included. */
  public Outputs(List<Argument> arguments, OutputStream standardOutput) {
    this.arguments = List.copyOf(arguments);
    this.standardOutput = standardOutput;
  }

  /**
   * Starts one of the arguments as an output; {@code -} is standard output.
   *
   * @param inputs what the command reads without naming it, such as the files of a folder
   * @throws InputException if it cannot be written, or serves twice
   */
  public OutputFile open(Path file, List<Path> inputs) {
    if (OutputFile.isStandardOutput(file)) {
      return new OutputFile(standardOutput);
    }
    List<String> flags = new ArrayList<>();
    try {
      for (Argument argument : arguments) {
        if (OutputFile.isSame(file, argument.path)) {
          flags.add(argument.flag);
        }
      }
    } catch (IOException e) {
      throw InputException.cannot("write", file, e);
    }
    if (flags.size() > 1 && !(flags.size() == 2 && flags.containsAll(IN_PLACE))) {
      throw new InputException(
          "%s is also an input or another output (%s): give the output another name"
              .formatted(file, String.join(" and ", flags)));
    }
    return new OutputFile(file, inputs, waiting);
  }

  /** Puts each committed file in its place, in the order in which they were committed. */
  public void publish() throws IOException {
    while (!waiting.isEmpty()) {
      waiting.get(0).publish();
      waiting.remove(0);
    }
  }

  /** Drops what was not published. */
  @Override
  public void close() throws IOException {
    for (OutputFile file : waiting) {
      file.discard();
    }
  }
}
