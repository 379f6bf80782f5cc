package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.unpacking.FileBytes.Part;
import io.jumpwatch.feed.unpacking.FileNames;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the folders above a file say of it: its symbol and its day. */
public final class Folders {
  private static final Pattern SEPARATOR = Pattern.compile("[/\\\\]");
  private static final Pattern DAY =
      Pattern.compile(
          "(?i)/(?:\\w+=)?((?:19|20)\\d\\d)(?:[-_.]?(\\d\\d)[-_.]?(\\d\\d)"
              + "|/(?:month=)?(\\d\\d?)/(?:day=)?(\\d\\d?))(?=/)");
  private static final String DATE_PART =
      "(?:19|20)\\d\\d(?:[-_.]?[01]\\d(?:[-_.]?[0-3]\\d)?|[-_]?q[1-4])?|\\d\\d?";

  /** Words for a kind of data or a piece of it, which name no instrument. */
  private static final String KIND =
      "(?:data|ticks?|trades?|quotes?|bars?|prices?|candles|klines|ohlcv?|history|daily|eod|intraday"
          + "|minute|hourly|raw|export|output|file|chunk|batch|part|day|week|csv|parquet|\\d+(?:[smhd]|min))";

  private static final Pattern NO_INSTRUMENT =
      Pattern.compile(
          ("(?i)" + KIND + "(?:[-_. ]?(?:" + KIND + "|\\d++)){0,4}|" + DATE_PART)
              + "|part-\\d.*|0{5}\\d.*|\\p{XDigit}{8}-?\\p{XDigit}{4}[-\\p{XDigit}]{12,}.*");
  private static final Pattern PERIOD =
      Pattern.compile(
          "(?i)(?:date|dt|year|month|day|hour)=.*|\\w+=(?:"
              + DATE_PART
              + ")"
              + "|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|(?:jan|febr)uary|march|april|june"
              + "|july|august|october|(?:sept|nov|dec)ember");
  private static final Pattern TICKER = Pattern.compile("[A-Z0-9^][A-Z0-9.=_-]{0,14}");

  private Folders() {}

  /**
   * The files that take their symbol from a folder, because their names do not tell them apart.
   *
   * @param roots the paths that the user named
   */
  public static Map<Path, String> symbols(List<Path> files, List<Path> roots) {
    Map<Path, String> owners = new HashMap<>();
    Map<String, Set<String>> foldersOfName = new HashMap<>();
    Map<String, Set<String>> namesInFolder = new HashMap<>();
    for (Path file : files) {
      String owner = owner(folders(file));
      if (owner != null) {
        owners.put(file, owner);
        foldersOfName.computeIfAbsent(ownName(file), unused -> new HashSet<>()).add(owner);
        namesInFolder.computeIfAbsent(owner, unused -> new HashSet<>()).add(ownName(file));
      }
    }
    Set<Path> named = new HashSet<>(roots);
    owners
        .entrySet()
        .removeIf(
            entry -> {
              String name = ownName(entry.getKey());
              boolean shared = foldersOfName.getOrDefault(name, Set.of()).size() > 1;
              boolean ticker = TICKER.matcher(entry.getValue()).matches();
              if (name.isEmpty()) {
                return !shared && (!ticker || named.contains(entry.getKey()));
              }
              boolean alone = namesInFolder.getOrDefault(entry.getValue(), Set.of()).size() == 1;
              return !(shared && alone && ticker && !TICKER.matcher(name).matches());
            });
    return owners;
  }

  /** The symbol of a partition such as symbol=AAPL, or of a folder inside a zip; else null. */
  static @Nullable String symbol(Path file, Part part) {
    for (String folder : folders(file, part)) {
      int equals = folder.indexOf('=');
      if (equals > 0 && ColumnNames.SYMBOL.contains(ColumnNames.key(folder.substring(0, equals)))) {
        return value(folder);
      }
    }
    String owner = owner(inside(file, part));
    return owner != null && TICKER.matcher(owner).matches() && ownName(part.name()).isEmpty()
        ? owner
        : null;
  }

  /** The date in the file's name, or else that of the nearest folders that spell one; or null. */
  static @Nullable LocalDate day(Path file, Part part) {
    LocalDate day = FileNames.day(part.name());
    if (day != null) {
      return day;
    }
    Matcher m =
        DAY.matcher(
            "/" + String.join("/", folders(file, part)) + "/" + FileNames.stem(part.name()) + "/");
    while (m.find()) {
      int at = m.group(2) == null ? 4 : 2;
      day =
          FileNames.day(
              "%s-%02d-%02d"
                  .formatted(
                      m.group(1), Integer.valueOf(m.group(at)), Integer.valueOf(m.group(at + 1))));
    }
    return day;
  }

  private static String ownName(Path file) {
    return ownName(String.valueOf(file.getFileName()));
  }

  /** The symbol that a file's name gives, or nothing where it names no instrument. */
  private static String ownName(String fileName) {
    String symbol = FileNames.symbol(fileName);
    return NO_INSTRUMENT.matcher(symbol).matches() ? "" : symbol;
  }

  /** The nearest folder that is named for no period and no kind of data. */
  private static @Nullable String owner(List<String> folders) {
    for (int i = folders.size() - 1; i >= 0; i--) {
      String name = value(folders.get(i));
      if (!PERIOD.matcher(folders.get(i)).matches() && !NO_INSTRUMENT.matcher(name).matches()) {
        return FileNames.symbol(name);
      }
    }
    return null;
  }

  /** What follows the key of a partition, which Hive writes with percent escapes. */
  private static String value(String folder) {
    if (!folder.matches("\\w+=.+") || folder.matches("[A-Z0-9]+=[FX]")) {
      return folder;
    }
    String escaped =
        folder
            .substring(folder.indexOf('=') + 1)
            .replace("+", "%2B")
            .replaceAll("%(?!\\p{XDigit}{2})", "%25");
    return URLDecoder.decode(escaped, StandardCharsets.UTF_8);
  }

  private static List<String> folders(Path file) {
    List<String> names = new ArrayList<>();
    file.toAbsolutePath().normalize().forEach(name -> names.add(name.toString()));
    return names.subList(0, Math.max(0, names.size() - 1));
  }

  private static List<String> folders(Path file, Part part) {
    List<String> names = new ArrayList<>(file.toString().equals("-") ? List.of() : folders(file));
    names.addAll(inside(file, part));
    return names;
  }

  /** The folders of a zip's entry, whose label is the zip's path, a mark and the entry's path. */
  private static List<String> inside(Path file, Part part) {
    String label = part.label();
    String entry =
        label.startsWith(file.toString()) ? label.substring(file.toString().length()) : "";
    List<String> names = List.of(SEPARATOR.split(entry.replaceFirst("^[^\\p{Alnum}^]+", ""), -1));
    return names.subList(0, names.size() - 1);
  }
}
