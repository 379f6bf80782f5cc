package io.jumpwatch.batch.bookrisk;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.feed.books.RowFile;
import io.jumpwatch.feed.series.Series;
import io.jumpwatch.feed.series.SeriesFile;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.unpacking.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds and reads symbols' prices in a folder of one file for each, or in one wide or long file.
 * Thread-safe.
 *
 * @param column the price in a symbol's own file, or null for the evident one
 */
public record PriceFiles(Path source, @Nullable String column, TextOptions text) {

  /** Returns come from the first, which allows for dividends, and values from the second. */
  record Quotes(Path file, DailyCloses adjusted, DailyCloses traded) {}

  /** In the order given. Every symbol that has no prices is named in one error. */
  List<Quotes> read(List<String> symbols) {
    if (Files.isDirectory(source)) {
      List<Path> files = files();
      List<String> stems = files.stream().map(RowFile::stem).toList();
      return find(symbols, stems, "file").stream().map(files::get).map(this::own).toList();
    }
    try (SeriesFile file = SeriesFile.open(source, text)) {
      List<String> columns = file.columns();
      if (symbols.stream().noneMatch(symbol -> columns.stream().anyMatch(symbol::equalsIgnoreCase))
          && file.isBySymbol(symbols)) {
        Map<String, List<Series>> read = file.readBySymbol(symbols, priceColumns(file), "--column");
        List<String> found = List.copyOf(read.keySet());
        List<List<Series>> prices = List.copyOf(read.values());
        return find(symbols, found, "series").stream()
            .map(place -> quotes(source, prices.get(place)))
            .toList();
      }
      List<String> chosen = find(symbols, columns, "column").stream().map(columns::get).toList();
      return file.read(chosen, "--portfolio").stream()
          .map(DailyCloses::new)
          .map(closes -> new Quotes(source, closes, closes))
          .toList();
    }
  }

  /** Those of these symbols that have prices, in the source's spelling. */
  public List<String> present(List<String> symbols) {
    if (symbols.isEmpty()) {
      return List.of();
    }
    Predicate<String> wanted = name -> symbols.stream().anyMatch(name::equalsIgnoreCase);
    if (Files.isDirectory(source)) {
      return files().stream().map(RowFile::stem).filter(wanted).toList();
    }
    try (SeriesFile file = SeriesFile.open(source, text)) {
      return file.columns().stream().noneMatch(wanted) && file.isBySymbol(symbols)
          ? List.copyOf(file.readBySymbol(symbols, priceColumns(file), "--column").keySet())
          : file.columns().stream().filter(wanted).toList();
    }
  }

  /** The market's own file or, if there is no such file, the symbol of that name. */
  Quotes market(Path market) {
    if (Files.exists(market)
        || market.getNameCount() > 1
        || !RowFile.stem(market).equals(market.toString())) {
      try (SeriesFile file = SeriesFile.openBeside(market, text)) {
        return quotes(market, file.read(priceColumns(file), "--column"));
      }
    }
    return read(List.of(market.toString())).get(0);
  }

  private Quotes own(Path path) {
    try (SeriesFile file = SeriesFile.open(path, text)) {
      return quotes(path, file.read(priceColumns(file), "--column"));
    }
  }

  /** The adjusted close, if there is one, and then the traded one. */
  private List<String> priceColumns(SeriesFile file) {
    Optional<String> adjusted =
        SeriesFile.ADJUSTED.stream()
            .filter(name -> !file.isPriceNamed() && file.has(name))
            .findFirst();
    return column != null
        ? List.of(column)
        : Stream.concat(adjusted.stream(), Stream.of(file.evident(List.of(), "--column")))
            .distinct()
            .toList();
  }

  private static Quotes quotes(Path path, List<Series> columns) {
    List<DailyCloses> read = columns.stream().map(DailyCloses::new).toList();
    return new Quotes(path, read.get(0), read.get(read.size() - 1));
  }

  private List<Path> files() {
    try (Stream<Path> entries = Files.list(source)) {
      List<Path> all = entries.filter(Files::isRegularFile).sorted().toList();
      Set<String> exported =
          all.stream()
              .filter(path -> !FileNames.isWorkbook(path.toString()))
              .map(RowFile::stem)
              .collect(Collectors.toSet());
      // A workbook beside its own export is passed over.
      return all.stream()
          .filter(
              path ->
                  !FileNames.isWorkbook(path.toString()) || !exported.contains(RowFile.stem(path)))
          .toList();
    } catch (IOException e) {
      throw InputException.cannot("read", source, e);
    }
  }

  /** Each symbol's place among the names. Case is ignored only where no name matches exactly. */
  private List<Integer> find(List<String> symbols, List<String> names, String kind) {
    List<Integer> places = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (String symbol : symbols) {
      Predicate<String> same = names.contains(symbol) ? symbol::equals : symbol::equalsIgnoreCase;
      int[] found = IntStream.range(0, names.size()).filter(i -> same.test(names.get(i))).toArray();
      if (found.length > 1) {
        throw new InputException(
            "%s has more than one %s for %s: keep one".formatted(source, kind, symbol));
      }
      if (found.length == 0) {
        absent.add(symbol);
      } else {
        places.add(found[0]);
      }
    }
    if (!absent.isEmpty()) {
      throw new InputException(
          "no prices for %s: %s needs a %s named after each symbol"
              .formatted(Printable.listed(absent), source, kind));
    }
    return places;
  }
}
