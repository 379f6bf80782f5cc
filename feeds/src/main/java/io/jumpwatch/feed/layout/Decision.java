package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.layout.known.NamedLayout;
import io.jumpwatch.feed.unpacking.FileNames;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file is to be read. It refuses only a file that leaves no choice or an open one; doubts
 * about a choice are for the checks.
 *
 * @param trades the sampled rows that the layout reads as ticks
 * @param splitting the columns that tell instruments apart and could not be used for it
 */
record Decision(
    NamedLayout named,
    Columns columns,
    Layout layout,
    List<SampledTick> trades,
    List<Integer> splitting) {
  /** The share of sampled rows that must be short, beside whole ones, for that to be the custom. */
  private static final double RAGGED = 0.2;

  /** Ticks that are oldest first step back now and then, but never this many times as often. */
  private static final int BACK_TO_FORWARD = 2;

  private static final long NANOS_PER_MINUTE = Duration.ofMinutes(1).toNanos();

  /** Answers in turn: which columns hold the time, the price, the kind of row and the symbol. */
  static Decision of(Sample sample, NamedLayout named, @Nullable String folderSymbol)
      throws IOException {
    Columns timed = TimeChoice.choose(Columns.byName(sample, named), named);
    Columns usual = PriceChoice.choose(timed);
    Columns priced = PriceChoice.preferLastTrade(usual);
    // Rows whose close had to give way are snapshots of quotes, whatever their names say.
    boolean snapshots = priced.priced() != usual.priced();
    boolean bars = !snapshots && PriceChoice.areBars(priced);
    boolean ranged = !snapshots && priced.has(Role.PRICE) && (bars || looksLikeBars(priced));
    Columns acted = KindColumns.findAction(priced, named);
    RowRule rows = rowRule(acted, named);
    Columns sized = ranged ? PriceChoice.findVolume(acted) : acted;
    Instruments split = Instruments.separate(ConditionColumns.assign(sized, bars), rows, bars);

    Columns columns = split.columns;
    Map<Integer, KindWatch> watches = KindColumns.watches(columns);
    List<Role> roles = new ArrayList<>(columns.roles());
    watches.keySet().forEach(column -> roles.set(column, Role.KIND));
    ZoneId zone = first(TimeChoice.statedZone(columns), sample.options.zone(), named.zone());
    Layout layout =
        new Layout(
            sample.table.separator(),
            List.copyOf(roles),
            symbol(columns, folderSymbol),
            zone == null ? ZoneOffset.UTC : zone,
            zone == null,
            sample.table.names(),
            columns.time(),
            sample.decimalComma,
            divisor(sample.options.priceScale(), named),
            PriceChoice.isOneSided(columns, named),
            bars,
            ranged && columns.has(Role.SIZE),
            isNewestFirst(columns),
            rows.watching(watches));
    return new Decision(named, columns, layout, split.ticks, split.splitting);
  }

  /** Prices that all fall on whole minutes are the closes of bars, whatever they are called. */
  private static boolean looksLikeBars(Columns columns) {
    return Stream.of(List.of("open", "high", "low"), List.of("o", "h", "l"))
            .anyMatch(parts -> parts.stream().allMatch(columns.names()::has))
        || (!columns.has(Role.BID)
            && columns.ticks().stream().allMatch(tick -> tick.timeNanos() % NANOS_PER_MINUTE == 0));
  }

  private static RowRule rowRule(Columns columns, NamedLayout named) {
    List<List<String>> rows = columns.table().rows();
    int width = columns.roles().size();
    long lacking = rows.stream().filter(row -> row.size() < width).count();
    boolean ragged = lacking > Math.max(2, RAGGED * rows.size()) && lacking < rows.size();
    int lastNeeded =
        named.shortRows()
            ? columns.of(Role.BID)
            : Math.max(columns.priced(), columns.of(Role.SYMBOL));
    int cells =
        named.shortRows() || ragged ? 1 + Math.max(columns.of(Role.TIME), lastNeeded) : width;
    return new RowRule(KindColumns.tradeCodes(columns, named), cells, named.footer(), Map.of());
  }

  private static boolean isNewestFirst(Columns columns) {
    List<Step> steps = Step.of(columns.ticks());
    return steps.stream().filter(step -> step.direction() < 0).count()
        > BACK_TO_FORWARD * steps.stream().filter(step -> step.direction() > 0).count();
  }

  private static String symbol(Columns columns, @Nullable String folderSymbol) {
    Sample sample = columns.sample();
    String given =
        first(
            sample.options.symbol(),
            sample.table.ticker(),
            ColumnNames.ticker(sample.table.names()),
            Folders.symbol(sample.file, sample.part),
            folderSymbol);
    return given == null ? FileNames.symbol(sample.part.name(), firstTimeOfDay(columns)) : given;
  }

  /** That of the earliest sampled row: as written, or in UTC if its stamp has a zone. */
  private static @Nullable LocalTime firstTimeOfDay(Columns columns) {
    return columns.ticks().stream()
        .map(SampledTick::timeNanos)
        .min(Long::compare)
        .map(first -> LocalTime.ofInstant(Instant.ofEpochSecond(0, first), ZoneOffset.UTC))
        .orElse(null);
  }

  private static double divisor(@Nullable Double scale, NamedLayout named) {
    if (scale == null) {
      return named.divisor();
    }
    double whole = Math.rint(1 / scale);
    return 1 / whole == scale ? whole : 1 / scale;
  }

  @SafeVarargs
  private static <T> @Nullable T first(@Nullable T... choices) {
    for (T choice : choices) {
      if (choice != null) {
        return choice;
      }
    }
    return null;
  }
}
