package io.jumpwatch.feed.ticks;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.Folders;
import io.jumpwatch.feed.records.TableFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files behind the paths that a user named: folders opened out, and each file once. */
final class InputFiles {
  static final int MAX_FILES = 200_000;

  private static final int NAMES_SHOWN = 3;
  private static final Pattern HIDDEN = Pattern.compile("(?s)\\..*|__MACOSX|_temporary|_delta_log");
  private static final Pattern DATA =
      Pattern.compile(
          "(?is)(?!(readme|licen[cs]e)\\.).*\\.(csv|tsv|psv|txt|dat|json|jsonl|ndjson|parquet|pq|gz|zip|zst|zstd)");

  /**
   * One thing to read.
   *
   * @param format its reader, or null for the feed's own
   * @param bytes its size, or 0 if that is not known
   * @param once whether it is a pipe, which cannot be opened again
   * @param folderSymbol the symbol that its folder gives it, where its own name gives none
   */
  record Input(
      Path path,
      @Nullable SourceFormat format,
      long bytes,
      boolean once,
      @Nullable String folderSymbol) {
    Input(Path path, @Nullable SourceFormat format, long bytes, boolean once) {
      this(path, format, bytes, once, null);
    }
  }

  final List<Input> inputs = new ArrayList<>();

  private final List<SourceFormat> formats;
  private final Set<Object> seen = new HashSet<>();
  private final List<Path> skipped = new ArrayList<>();
  private final List<Path> repeated = new ArrayList<>();

  InputFiles(List<Path> paths, List<SourceFormat> formats) {
    this.formats = formats;
    for (Path path : paths) {
      int before = inputs.size() + repeated.size();
      add(path, true);
      if (inputs.size() + repeated.size() == before) {
        throw new InputException(
            path + " holds no data file, such as .csv, .jsonl or .parquet: name its files instead");
      }
    }
    Map<Path, String> symbols =
        Folders.symbols(inputs.stream().filter(in -> !in.once()).map(Input::path).toList(), paths);
    inputs.replaceAll(
        in -> new Input(in.path(), in.format(), in.bytes(), in.once(), symbols.get(in.path())));
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!skipped.isEmpty()) {
      notes.add("skipped as empty or not data: " + some(skipped));
    }
    if (!repeated.isEmpty()) {
      notes.add("named more than once and read once: " + some(repeated));
    }
    return notes;
  }

  /** The first few paths, and how many more there are. */
  static String some(List<Path> paths) {
    List<String> names = paths.stream().limit(NAMES_SHOWN).map(Path::toString).toList();
    int more = paths.size() - names.size();
    return String.join(", ", names) + (more > 0 ? " and %,d more".formatted(more) : "");
  }

  private void add(Path path, boolean named) {
    if (path.toString().equals("-")) {
      take("-", new Input(path, formatOf(path), 0, true));
      return;
    }
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      Object identity = file.fileKey() == null ? path.toRealPath() : file.fileKey();
      SourceFormat format = formatOf(path);
      if (format == null && file.isDirectory()) {
        addFolder(path, identity);
      } else if (format != null || named || (file.size() > 0 && isNamed(DATA, path))) {
        take(identity, new Input(path, format, file.size(), file.isOther()));
      } else {
        skipped.add(path);
      }
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
  }

  private @Nullable SourceFormat formatOf(Path path) {
    return formats.stream().filter(f -> f.recognises(path)).findFirst().orElse(null);
  }

  private void addFolder(Path folder, Object identity) throws IOException {
    if (!seen.add(identity)) {
      repeated.add(folder);
      return;
    }
    List<Path> children;
    try (Stream<Path> listing = Files.list(folder)) {
      children = listing.filter(path -> !isNamed(HIDDEN, path)).sorted().toList();
    }
    TableFolders.liveFiles(folder).orElse(children).forEach(child -> add(child, false));
  }

  private void take(Object identity, Input input) {
    if (!seen.add(identity)) {
      repeated.add(input.path());
    } else if (inputs.size() < MAX_FILES) {
      inputs.add(input);
    } else {
      throw new InputException(
          "more than %,d files: split the run, or join the files".formatted(MAX_FILES));
    }
  }

  private static boolean isNamed(Pattern pattern, Path path) {
    return pattern.matcher(String.valueOf(path.getFileName())).matches();
  }
}
