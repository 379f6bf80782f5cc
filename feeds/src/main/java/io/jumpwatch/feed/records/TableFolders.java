package io.jumpwatch.feed.records;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Folders of Parquet files that a log turns into a table. Such a folder keeps the files of deleted
 * and rewritten rows, so reading all of them would give ticks twice, or ticks that were withdrawn.
 */
public final class TableFolders {
  private static final String DELTA_LOG = "_delta_log";
  private static final Pattern COMMIT = Pattern.compile("\\d{20}\\.json");

  private TableFolders() {}

  /**
   * The files under this folder that its table holds now, in order of name; or empty if the folder
   * is neither a table nor part of one. A log that cannot be followed is an {@link InputException}.
   */
  public static Optional<List<Path>> liveFiles(Path folder) throws IOException {
    Path whole = folder.toRealPath();
    for (Path table = whole; table != null; table = table.getParent()) {
      if (Files.isDirectory(table.resolve(DELTA_LOG))) {
        return Optional.of(
            DeltaLog.files(table).stream()
                .filter(file -> file.startsWith(whole))
                .map(file -> folder.resolve(whole.relativize(file)))
                .toList());
      }
      if (Files.isDirectory(table.resolve(".hoodie"))) {
        throw refusal(table, "a Hudi table");
      }
      if ((table.equals(whole) || whole.startsWith(table.resolve("data")))
          && names(table.resolve("metadata")).stream()
              .anyMatch(name -> name.matches(".*\\.metadata\\.json(\\.gz)?"))) {
        throw refusal(table, "an Iceberg table");
      }
    }
    return Optional.empty();
  }

  private static List<String> names(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    }
  }

  private static InputException refusal(Path table, String what) {
    return new InputException(
        "%s is %s, so its folder may hold rows that were deleted: export the table as plain Parquet"
            .formatted(table, what));
  }

  /**
   * Replays the JSON commits of the Delta protocol. Its own class, so that Jackson loads only for
   * one.
   */
  private static final class DeltaLog {
    static Set<Path> files(Path table) throws IOException {
      Path log = table.resolve(DELTA_LOG);
      List<String> commits = names(log).stream().filter(COMMIT.asMatchPredicate()).toList();
      if (commits.isEmpty()
          || !commits
              .get(commits.size() - 1)
              .equals(String.format(Locale.ROOT, "%020d.json", commits.size() - 1))) {
        throw refusal(table, "a Delta table whose log does not reach back to its first commit");
      }
      Map<Path, Boolean> partlyDeleted = new TreeMap<>();
      ObjectReader reader = new ObjectMapper().readerFor(JsonNode.class);
      for (String commit : commits) {
        try (MappingIterator<JsonNode> actions = reader.readValues(log.resolve(commit).toFile())) {
          // One commit may remove a file and add it again, in either order.
          List<JsonNode> all = actions.readAll();
          all.stream()
              .filter(action -> action.has("remove"))
              .forEach(action -> partlyDeleted.remove(file(table, action.get("remove"))));
          for (JsonNode action : all) {
            if (action.has("add")) {
              partlyDeleted.put(
                  file(table, action.get("add")), action.get("add").hasNonNull("deletionVector"));
            }
            if (!action
                .at("/metaData/configuration/delta.columnMapping.mode")
                .asText("none")
                .equals("none")) {
              throw refusal(table, "a Delta table with mapped column names");
            }
          }
        } catch (JsonProcessingException | IllegalArgumentException e) {
          throw new InputException(log.resolve(commit) + " is damaged: fetch the table again", e);
        }
      }
      if (partlyDeleted.containsValue(true)) {
        throw refusal(table, "a Delta table with deletion vectors");
      }
      return partlyDeleted.keySet();
    }

    private static Path file(Path table, JsonNode action) {
      String escaped = action.path("path").asText().replace("+", "%2B");
      Path file = table.resolve(URLDecoder.decode(escaped, StandardCharsets.UTF_8)).normalize();
      if (escaped.matches("[a-z0-9]+:/.*") || !file.startsWith(table)) {
        throw refusal(table, "a Delta table with files outside it");
      }
      return file;
    }
  }
}
