package io.jumpwatch.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.jumpwatch.config.InputException;
import io.jumpwatch.config.Settings;
import io.jumpwatch.config.SettingsTable;
import io.jumpwatch.liverisk.LiveSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Reads the {@code [books.NAME]} tables, whose keys are the flags of {@link LiveRiskOptions}. */
final class BookTables {
  private BookTables() {}

  @Command
  private static final class Keys {
    @Mixin private LiveRiskOptions book;
  }

  /**
   * Each book, with its files read from the settings' {@code folder}.
   *
   * @param flagged the book of {@code --portfolio}, whose name no table may have
   */
  static List<LiveSettings> read(
      Settings settings, Path folder, @Nullable LiveSettings flagged, Main main) {
    List<LiveSettings> books = new ArrayList<>();
    for (SettingsTable table : settings.tables("books")) {
      if (flagged != null && flagged.book().name().equals(table.name())) {
        throw table.fault("the book of --portfolio has this name too: rename one of them");
      }
      Keys keys = new Keys();
      CommandLine parser = new CommandLine(keys);
      String[] flags = flags(table, parser.getCommandSpec().options());
      try {
        parser.parseArgs(flags);
        books.add(keys.book.named(table.name(), folder, main));
      } catch (ParameterException | InputException e) {
        throw table.fault(String.valueOf(e.getMessage()));
      }
    }
    return books;
  }

  private static String[] flags(SettingsTable table, List<OptionSpec> options) {
    List<String> keys =
        options.stream()
            .flatMap(option -> Stream.of(option.names()))
            .map(name -> name.substring(2))
            .toList();
    table.allowOnly(keys);
    List<String> flags = new ArrayList<>();
    for (String key : keys) {
      JsonNode value = table.raw(key);
      if (value.isArray()) {
        value.forEach(item -> flags.add("--" + key + "=" + item.asText()));
      } else {
        table.text(key).ifPresent(text -> flags.add("--" + key + "=" + text));
      }
    }
    return flags.toArray(String[]::new);
  }
}
