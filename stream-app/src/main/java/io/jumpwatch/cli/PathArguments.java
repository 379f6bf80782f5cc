package io.jumpwatch.cli;

import io.jumpwatch.output.Outputs.Argument;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Every path on a command line, so that no command has to remember which of its flags are files.
 */
final class PathArguments {
  private PathArguments() {}

  static List<Argument> of(ParseResult parsed) {
    List<Argument> paths = new ArrayList<>();
    for (ParseResult command = parsed; command != null; command = command.subcommand()) {
      for (ArgSpec given : new LinkedHashSet<>(command.matchedArgs())) {
        String flag =
            given instanceof OptionSpec option ? option.longestName() : given.paramLabel();
        Object value = given.getValue();
        if (value instanceof Path path) {
          paths.add(new Argument(flag, path));
        } else if (value instanceof Collection<?> values) {
          values.stream()
              .filter(Path.class::isInstance)
              .forEach(path -> paths.add(new Argument(flag, (Path) path)));
        }
      }
    }
    return paths;
  }
}
