package io.jumpwatch.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.events.Printable;
import io.jumpwatch.output.ResultTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to print a command's single result. */
final class ResultOptions {
  private enum Format {
    TABLE,
    JSON
  }

  @Option(
      names = "--format",
      paramLabel = "table|json",
      description = "Default: table on a terminal, else json.")
  private @Nullable Format format;

  /** Prints {@code json} on one line, or {@code view}, which may hold less, as a table. */
  void print(Main main, JsonNode json, JsonNode view) throws IOException {
    if (isTable(main)) {
      printTable(main, view);
    } else {
      write(main, Printable.of(json.toString()));
    }
  }

  void printTable(Main main, JsonNode view) throws IOException {
    write(main, String.join("\n", ResultTable.of(view)));
  }

  boolean isTable(Main main) {
    return format == null ? main.isTerminal() : format == Format.TABLE;
  }

  void write(Main main, String text) throws IOException {
    main.out().write((text + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
