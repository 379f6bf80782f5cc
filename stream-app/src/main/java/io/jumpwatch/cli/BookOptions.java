package io.jumpwatch.cli;

import io.jumpwatch.batch.bookrisk.Fitting;
import io.jumpwatch.batch.bookrisk.PriceFiles;
import io.jumpwatch.batch.bookrisk.Prices;
import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.feed.books.BookFile;
import io.jumpwatch.feed.books.RowFile;
import io.jumpwatch.feed.series.SeriesFile;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.unpacking.FileNames;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.Rates;
import io.jumpwatch.portfolio.SavedModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The book and the price files that {@code risk} and its backtest read, and how they fit them. */
final class BookOptions {
  private static final List<String> ROLES =
      Stream.concat(BookFile.ROLES.stream(), SeriesFile.ROLES.stream()).toList();

  private enum Switch {
    ON,
    OFF
  }

  @Mixin private SeriesOptions series = new SeriesOptions();

  @Option(
      names = "--portfolio",
      paramLabel = "FILE",
      description = "A CSV or workbook of symbol,value or symbol,quantity; a short is negative.")
  private @Nullable Path portfolio;

  @Option(
      names = "--prices",
      paramLabel = "DIR|FILE",
      description = "Daily closes: a file, a column or rows for each symbol.")
  private @Nullable Path prices;

  @Option(
      names = "--market",
      paramLabel = "FILE",
      description = "The index's daily closes, or its symbol in --prices.")
  private @Nullable Path market;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description =
          "The price in a symbol's own file (default: Adj Close for returns, Close for values).")
  private @Nullable String column;

  @Option(
      names = "--window",
      paramLabel = "DAYS",
      description = "Daily returns in a fit (default: 1000).")
  private @Nullable Integer window;

  @Option(
      names = "--scaling",
      paramLabel = "on|off",
      description =
          "Let the market's and each position's risk follow recent surprises (default: on).")
  private Switch scaling = Switch.ON;

  @Option(
      names = "--prices-sheet",
      paramLabel = "NAME",
      description = "The sheet of prices, where --sheet is the book's.")
  private @Nullable String pricesSheet;

  @Option(
      names = "--base-currency",
      paramLabel = "CODE",
      description = "Convert the book into this, by rates in --prices named like EURUSD or USDJPY.")
  private @Nullable String baseCurrency;

  /** That of the flag, or else this one; empty for none. */
  String baseCurrency(String saved) {
    return baseCurrency == null ? saved : Rates.base(baseCurrency);
  }

  /** The book, for a fit to {@code --prices}. */
  Portfolio book(Main main, String base) {
    return book(main, base, symbol -> !priceFiles().present(List.of(symbol)).isEmpty());
  }

  /** The book, for a saved model. */
  Portfolio book(Main main, SavedModel model) {
    return book(main, model.baseCurrency(), symbol -> isPriced(symbol, model));
  }

  private Portfolio book(Main main, String base, Predicate<String> priced) {
    Path file = required(portfolio, "--portfolio FILE");
    return base.isEmpty()
        ? BookFile.read(file, text(), printer(main), priced)
        : BookFile.readMixed(file, text(), printer(main), priced, base);
  }

  /** Reads a book whose model will say whether it may mix currencies, and prints its warnings. */
  static Portfolio read(Path file, TextOptions text, SavedModel model, Main main) {
    return BookFile.readMixed(
        file, text, printer(main), symbol -> isPriced(symbol, model), model.baseCurrency());
  }

  private static boolean isPriced(String symbol, SavedModel saved) {
    return saved.model().assets().stream().anyMatch(asset -> asset.symbol().equals(symbol));
  }

  private TextOptions text() {
    return series.text(ROLES, column != null);
  }

  private PriceFiles priceFiles() {
    return new PriceFiles(required(prices, "--prices DIR"), column, pricesText());
  }

  private static Consumer<String> printer(Main main) {
    return warning -> main.err().println("warning: " + Printable.of(warning));
  }

  private TextOptions pricesText() {
    boolean sheetIsBooks = FileNames.isWorkbook(String.valueOf(portfolio));
    return pricesSheet != null || sheetIsBooks ? text().withSheet(pricesSheet) : text();
  }

  boolean hasPrices() {
    return prices != null || market != null || !series.range().equals(TimeRange.ALL);
  }

  Prices prices(Portfolio book, String base) {
    return new Prices(book, base, priceFiles(), required(market, "--market FILE"), series.range());
  }

  /** The market's file name, less its ending. */
  String marketName() {
    return RowFile.stem(required(market, "--market FILE"));
  }

  Fitting fitting() {
    return new Fitting(window, scaling == Switch.ON);
  }

  /** The files that no output may replace. */
  List<Path> inputs(Prices read) {
    List<Path> inputs = new ArrayList<>(read.files());
    inputs.add(required(portfolio, "--portfolio FILE"));
    return inputs;
  }

  private static Path required(@Nullable Path given, String flag) {
    if (given == null) {
      throw new InputException("give " + flag + "; see 'jumpwatch risk --help'");
    }
    return given;
  }
}
