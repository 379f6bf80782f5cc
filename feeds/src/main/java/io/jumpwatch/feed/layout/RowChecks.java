package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.layout.Layout.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Distrusts that the rows, as decided, are one series of trades or quotes for each symbol. */
final class RowChecks {
  private static final Set<String> BIDS = Set.of("b", "bid", "bids", "buy");
  private static final Set<String> ASKS = Set.of("a", "s", "ask", "asks", "offer", "sell");

  /** Fewer rows than this could look like a book by chance. */
  private static final int ENOUGH_LEVELS = 10;

  /** A size of zero deletes a level; a tape has next to none. */
  private static final double DELETIONS = 0.1;

  /** The share of rows that must stand in ladders of bids below asks. */
  private static final double IN_LADDERS = 0.9;

  /** Fewer rows than this show nothing without a label to group them. */
  private static final int ENOUGH_ROWS = 20;

  /** How many prices a date must average before its rows are taken for ticks with no clock. */
  private static final int PRICES_A_DATE = 2;

  private final Columns columns;
  private final List<SampledTick> ticks;

  private RowChecks(Decision decision) {
    columns = decision.columns();
    ticks = decision.trades();
  }

  /**
   * Notes what is doubtful. Whoever named every column has chosen what to skip, and is not refused
   * for it.
   *
   * @throws InputException if it is too doubtful to read
   */
  static void run(Decision decision, Consumer<String> notes) {
    RowChecks checks = new RowChecks(decision);
    Columns columns = decision.columns();
    if (!columns.told() && columns.has(Role.PRICE) && !columns.has(Role.ACTION)) {
      checks.unknownKinds();
      checks.bookLevels();
    }
    checks.skippedInstruments(decision.splitting(), notes);
    if (!columns.told() && decision.trades().size() >= ENOUGH_ROWS) {
      checks.severalPricesADate();
      checks.leaps();
    }
    if (!columns.has(Role.SYMBOL) && !Admission.isValidSymbol(decision.layout().symbol())) {
      throw columns.refusal("its name cannot be a symbol; give one with --symbol");
    }
  }

  private void unknownKinds() {
    for (int column : columns.unexplained(i -> KindColumns.isDoubtful(columns, i))) {
      throw KindColumns.refusal(columns, column);
    }
  }

  /** Refuses rows that have a side and behave as the levels of an order book. */
  private void bookLevels() {
    if (ticks.size() < ENOUGH_LEVELS || columns.has(Role.BID)) {
      return;
    }
    int size = columns.of(Role.SIZE);
    for (int side : columns.unexplained(this::isSide)) {
      long empty =
          ticks.stream().filter(t -> columns.sample().number(t.cells(), size) == 0).count();
      boolean deletes = empty > Math.max(2, DELETIONS * ticks.size());
      // Bids and asks may lie so far apart that their sides were taken for symbols.
      Columns merged = columns.with(side, Role.UNUSED);
      if (deletes || inLadders(merged, side) > IN_LADDERS * ticks.size()) {
        throw new InputException(
            ("%s holds order-book levels: use the trades or quotes file (%s gives each row a side,"
                    + " and %s); %s reads it regardless")
                .formatted(
                    columns.sample().label,
                    columns.title(side),
                    deletes ? "many sizes are 0" : "each time has bids below asks",
                    merged.flagFor(side, ColumnFlag.SKIP)));
      }
    }
  }

  private boolean isSide(int column) {
    List<String> words =
        columns.sample().words(column).stream().map(ColumnNames::key).distinct().toList();
    return words.size() == 2
        && words.stream().anyMatch(BIDS::contains)
        && words.stream().anyMatch(ASKS::contains);
  }

  private int inLadders(Columns merged, int side) {
    int rows = 0;
    for (List<SampledTick> moment :
        merged.ticks().stream()
            .filter(tick -> tick.price() > 0)
            .collect(Collectors.groupingBy(SampledTick::moment))
            .values()) {
      double bid = 0;
      double ask = Double.POSITIVE_INFINITY;
      for (SampledTick tick : moment) {
        boolean isBid = BIDS.contains(ColumnNames.key(tick.cell(side)));
        bid = isBid ? Math.max(bid, tick.price()) : bid;
        ask = isBid ? ask : Math.min(ask, tick.price());
      }
      boolean distinct = SampledTick.distinct(moment, SampledTick::price) == moment.size();
      rows += distinct && bid < ask && Math.log(ask / bid) < Step.LEAP ? moment.size() : 0;
    }
    // The sample's spread rows stand alone, and count neither way.
    return rows < ENOUGH_LEVELS ? 0 : rows + Math.max(0, ticks.size() - Table.HEAD_LINES + 1);
  }

  private void skippedInstruments(List<Integer> splitting, Consumer<String> notes) {
    if (splitting.isEmpty()) {
      return;
    }
    String finding = "the prices fall into separate series by " + columns.titles(splitting);
    if (!columns.told()) {
      throw columns.mixedInstruments(finding, splitting.get(0));
    }
    notes.accept(
        "%s, which was skipped: %s keeps them apart"
            .formatted(finding, columns.flagToSeparate(splitting.get(0))));
  }

  private void severalPricesADate() {
    if (Instruments.areDaily(ticks)
        && SampledTick.distinct(ticks, tick -> List.of(tick.moment(), tick.price()))
            >= PRICES_A_DATE * SampledTick.distinct(ticks, SampledTick::moment)) {
      String flag =
          columns.skipped(i -> columns.holds(i).varies()).stream()
              .min(Comparator.comparing(columns::isNumbers))
              .map(i -> columns.flagFor(i, columns.isNumbers(i) ? "time" : "symbol"))
              .orElse("--columns date,time,symbol,price");
      throw columns.refusal(
          "each date has several prices, so a column with the time of day or the symbol was missed:"
              + " name it, as in "
              + flag);
    }
  }

  private void leaps() {
    if (columns.has(Role.SYMBOL) || Step.median(Step.of(ticks)) < Step.LEAP) {
      return;
    }
    for (int column : columns.skipped(i -> columns.holds(i).kind() == Kind.TEXT)) {
      throw columns.refusal(
          "its prices leap from row to row, as if of several instruments: if %s names them, give %s"
              .formatted(columns.title(column), columns.flagFor(column, "symbol")));
    }
  }
}
