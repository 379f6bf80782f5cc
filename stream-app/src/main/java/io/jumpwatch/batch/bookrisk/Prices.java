package io.jumpwatch.batch.bookrisk;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.feed.series.EqualRun;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.models.risk.factormodel.History;
import io.jumpwatch.models.risk.factormodel.Window;
import io.jumpwatch.portfolio.Ledger;
import io.jumpwatch.portfolio.Portfolio;
import io.jumpwatch.portfolio.Rates;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The closes of a book's symbols, its exchange rates and its market, up to a date. Immutable. */
public final class Prices {

  /** More than a model that was fitted before the close can be out. */
  private static final double OTHER_SERIES = Math.log(1.2);

  private static final int LONG_WEEKEND_DAYS = 4;

  private final String baseCurrency;
  private final Rates rates;
  private final List<String> symbols;
  private final List<PriceFiles.Quotes> assets;
  private final PriceFiles.Quotes market;
  private final TimeRange range;
  private final List<LocalDate> dates;

  /** Reads them. Only the end of {@code range} cuts them; a fit or a test heeds its start. */
  public Prices(
      Portfolio book, String baseCurrency, PriceFiles files, Path marketFile, TimeRange range) {
    this.range = range;
    this.baseCurrency = baseCurrency;
    rates = new Rates(book, baseCurrency, files.present(Rates.candidates(book, baseCurrency)));
    symbols = rates.symbols();
    assets = files.read(symbols);
    market = files.market(marketFile);
    dates = market.adjusted().dates().filter(this::isInTime).toList();
    if (dates.isEmpty()) {
      throw new InputException(
          market.adjusted().source() + " starts after --to: give a later date");
    }
    long longSteps =
        IntStream.range(1, dates.size())
            .skip(Math.max(0, dates.size() - Window.LEAST_DAYS))
            .filter(
                day ->
                    ChronoUnit.DAYS.between(dates.get(day - 1), dates.get(day)) > LONG_WEEKEND_DAYS)
            .count();
    if (2 * longSteps > Math.min(dates.size(), Window.LEAST_DAYS)) {
      throw new InputException(
          market.adjusted().source() + " is not daily: horizons are in days, so give daily closes");
    }
  }

  private boolean isInTime(LocalDate date) {
    return date.toEpochDay() <= Math.floorDiv(range.toNanos(), TimeUnit.DAYS.toNanos(1));
  }

  /** Every file that was read. */
  public List<Path> files() {
    return Stream.concat(assets.stream(), Stream.of(market))
        .map(PriceFiles.Quotes::file)
        .distinct()
        .toList();
  }

  String baseCurrency() {
    return baseCurrency;
  }

  Rates rates() {
    return rates;
  }

  /**
   * Each symbol's log return over the market's days from one date to another, and last the market's
   * own; NaN for a symbol that lacks a close at either end. Empty if the market has no such days.
   */
  Optional<double[]> logReturns(LocalDate from, LocalDate to) {
    NavigableSet<LocalDate> days = new TreeSet<>(market.adjusted().dates().toList());
    LocalDate before = days.lower(from);
    LocalDate last = days.floor(to);
    if (before == null || last == null || last.isBefore(from) || to.isAfter(days.last())) {
      return Optional.empty();
    }
    return Optional.of(
        Stream.concat(assets.stream(), Stream.of(market))
            .mapToDouble(own -> Math.log(own.adjusted().on(last) / own.adjusted().on(before)))
            .toArray());
  }

  /** How many dates the market has. */
  int size() {
    return dates.size();
  }

  /** The place of the first date that {@code --from} admits; -1 without that flag. */
  int firstAsked() {
    if (range.fromNanos() == Long.MIN_VALUE) {
      return -1;
    }
    long from = Math.floorDiv(range.fromNanos(), TimeUnit.DAYS.toNanos(1));
    int first = (int) dates.stream().filter(date -> date.toEpochDay() < from).count();
    if (first == size()) {
      throw new InputException(
          "the market's prices end on " + dates.get(first - 1) + ", before --from");
    }
    return first;
  }

  /** The adjusted closes on the market's dates, from this place on. */
  History history(int first) {
    List<LocalDate> kept = dates.subList(Math.max(0, first), dates.size());
    Function<PriceFiles.Quotes, double[]> aligned =
        own -> kept.stream().mapToDouble(own.adjusted()::on).toArray();
    return new History(
        kept,
        aligned.apply(market),
        symbols,
        assets.stream().map(aligned).toArray(double[][]::new));
  }

  /** A symbol's closes as traded, by its place in the book; the market's come after the last. */
  DailyCloses traded(int place) {
    return (place == assets.size() ? market : assets.get(place)).traded();
  }

  /** The last price at which a symbol traded, up to a date. */
  double lastTraded(int place, LocalDate date) {
    return traded(place).on(traded(place).latest(date));
  }

  /** Gives a ledger each close from its model's date on. */
  void addTo(Ledger ledger) {
    LocalDate end = dates.get(dates.size() - 1);
    if (end.isBefore(ledger.model().date())) {
      throw new InputException(
          "the market's prices end on %s, before the model's date, %s: give later ones, or fit again"
              .formatted(end, ledger.model().date()));
    }
    List<String> fitted = ledger.rates().symbols();
    if (!symbols.equals(fitted)) {
      throw new InputException(
          "the model's rates are %s, and these prices name them otherwise: give the files that were fitted, or fit again"
              .formatted(
                  Printable.listed(
                      fitted.stream().filter(name -> !symbols.contains(name)).toList())));
    }
    for (int place = 0; place <= assets.size(); place++) {
      double then = traded(place).on(ledger.model().date());
      if (Math.abs(Math.log(then / ledger.modelPrice(place))) > OTHER_SERIES) {
        throw new InputException(
            "%s has %s on the model's date, and the model %s: give the file that was fitted, or fit again"
                .formatted(traded(place).source(), then, ledger.modelPrice(place)));
      }
      for (LocalDate date : traded(place).dates().filter(this::isInTime).toList()) {
        if (!date.isBefore(ledger.model().date())) {
          ledger.put(date, place, traded(place).on(date));
        }
      }
    }
  }

  /** What may be wrong with a history made from these. */
  List<String> doubts(History history) {
    List<String> doubts = new ArrayList<>();
    LocalDate end = dates.get(dates.size() - 1);
    if (assets.stream()
        .allMatch(own -> own.adjusted().dates().filter(this::isInTime).anyMatch(end::isBefore))) {
      doubts.add(
          "the market's prices end on " + end + ", so the positions' later ones are not used");
    }
    for (int i = 0; i < symbols.size(); i++) {
      double[] closes = history.closes()[i];
      for (int day = 1; day < closes.length; day++) {
        if (Ledger.isSplitLike(closes[day] / closes[day - 1])) {
          doubts.add(
              "%s moved %+.0f%% on %s: if that is a split or a bad price, give adjusted closes"
                  .formatted(
                      symbols.get(i),
                      100 * (closes[day] / closes[day - 1] - 1),
                      history.dates().get(day)));
          break;
        }
      }
    }
    doubts.addAll(equalRuns(history));
    return doubts;
  }

  /** The long runs of equal closes from a model's date on. */
  List<String> equalRunsFrom(LocalDate date) {
    return equalRuns(history((int) dates.stream().filter(date::isAfter).count()));
  }

  private List<String> equalRuns(History history) {
    List<String> runs = new ArrayList<>();
    for (int i = 0; i <= symbols.size(); i++) {
      boolean isMarket = i == symbols.size();
      double[] closes = isMarket ? history.market() : history.closes()[i];
      String name = isMarket ? "the market (" + market.adjusted().source() + ")" : symbols.get(i);
      // A price that is always 1 is the way to hold cash in a currency.
      if (Arrays.stream(closes).anyMatch(close -> close != 1 && !Double.isNaN(close))) {
        EqualRun.longest(closes)
            .ifPresent(run -> runs.add(run.warning(name, history.dates()::get)));
      }
    }
    return runs;
  }

  /** What was read, for a person. */
  public List<String> describe() {
    return List.of(
        "market: " + market.adjusted().source(),
        "positions: "
            + assets.get(0).adjusted().source()
            + (assets.size() > 1 ? ", and " + (assets.size() - 1) + " more" : ""));
  }
}
