package io.jumpwatch.feed.layout;

import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.layout.Layout.Role;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds skipped columns that tell instruments apart. Read as one, those would give a false jump at
 * each change from one to another. There are two signs: the labels repeat each other's times, or
 * their prices lie at different levels.
 */
final class Instruments {
  /** Venues and the sides of a quote differ by less than this log return. */
  private static final double LEAST_GAP = 0.003;

  /** One series seldom moves by this many of its ordinary steps, and never row after row. */
  private static final double LEVEL_STEPS = 10;

  private static final long NANOS_PER_DAY = Duration.ofDays(1).toNanos();
  private static final Pattern FLAG = Pattern.compile("(?i)true|false");
  private static final Pattern CODE = Pattern.compile("\\d+(\\.\\d)?0*");

  final Columns columns;

  /** The sampled rows that are read as ticks. */
  final List<SampledTick> ticks;

  /** The skipped columns that tell instruments apart: those of text, if there are any. */
  final List<Integer> splitting;

  private final boolean periodic;

  private Instruments(Columns columns, RowRule rows, boolean bars) {
    this.columns = columns;
    int action = columns.of(Role.ACTION);
    ticks =
        columns.ticks().stream()
            .filter(tick -> tick.price() > 0)
            .filter(tick -> action < 0 || rows.isTrade(Columns.cell(tick.cells(), action)))
            .toList();
    periodic = bars || areDaily(ticks);
    List<Integer> found = columns.skipped(this::splits);
    List<Integer> text = found.stream().filter(i -> !columns.isNumbers(i)).toList();
    splitting = text.isEmpty() ? found : text;
  }

  /** Makes a symbol, or a part of it, of each column of text that alone splits the prices. */
  static Instruments separate(Columns columns, RowRule rows, boolean bars) {
    Instruments found = new Instruments(columns, rows, bars);
    if (columns.told()
        || found.splitting.size() != 1
        || columns.isNumbers(found.splitting.get(0))) {
      return found;
    }
    int column = found.splitting.get(0);
    boolean named = columns.has(Role.SYMBOL);
    if (!named && !found.ticks.stream().allMatch(t -> Admission.isValidSymbol(t.cell(column)))) {
      return found;
    }
    String as = (named ? "part of " : "") + "the symbol, since it splits the prices";
    return separate(columns.taking(column, named ? Role.SUFFIX : Role.SYMBOL, as), rows, bars);
  }

  static boolean areDaily(List<SampledTick> ticks) {
    return ticks.stream().allMatch(tick -> tick.timeNanos() % NANOS_PER_DAY == 0);
  }

  private boolean splits(int column) {
    Map<String, Long> counts =
        ticks.stream().collect(Collectors.groupingBy(t -> t.cell(column), Collectors.counting()));
    if (counts.size() < 2 || counts.size() > ticks.size() - 2) {
      return false;
    }
    // One odd row is a bad print, not an instrument.
    long others = ticks.size() - Collections.max(counts.values());
    List<Step> within = Step.of(ticks, tick -> series(tick, column));
    List<Step> across = Step.of(ticks).stream().filter(step -> step.changes(column)).toList();
    if (others < 2 || within.size() < 2 || across.isEmpty()) {
      return false;
    }
    double gap = Step.median(across);
    double step = within.stream().mapToDouble(Step::size).average().orElse(0);
    boolean splits;
    if (periodic && isPanel(column, others)) {
      splits = gap > (columns.isNumbers(column) ? step : 0);
    } else {
      boolean sorted =
          within.size() + across.size() == ticks.size() - distinct(SampledTick::instrument);
      splits = (sorted && 2 * inOverlap(column) > ticks.size()) || liesApart(column, gap, step);
    }
    return splits && mayBeLabels(column, counts.size(), gap);
  }

  /** Whether most rows of the rarer labels repeat a time, and no label has a time twice. */
  private boolean isPanel(int column, long others) {
    return 2 * (ticks.size() - distinct(SampledTick::moment)) >= others
        && distinct(tick -> List.of(tick.moment(), tick.cell(column))) == ticks.size();
  }

  /** Labels that follow one another in time may be sessions or days, so only a leap parts them. */
  private boolean liesApart(int column, double gap, double step) {
    if (gap < LEVEL_STEPS * step) {
      return false;
    }
    return inOverlap(column) == 0
        ? gap > Step.LEAP && columns.holds(column).kind() == Kind.LABELS
        : gap > Step.LEAP || gap > Math.max(LEAST_GAP, LEVEL_STEPS * leastStep());
  }

  private boolean mayBeLabels(int column, int labels, double gap) {
    List<String> cells = columns.holds(column).distinct();
    return switch (columns.holds(column).kind()) {
      case EMPTY, TIMES_OF_DAY -> false;
      // B and S may be sides, or classes of share; only classes lie far apart.
      case SIDES -> gap > Step.LEAP;
      // A number that follows from the price, such as a trade's value, is no label.
      case NUMBERS ->
          2L * labels <= distinct(SampledTick::price)
              && cells.stream().allMatch(CODE.asMatchPredicate());
      default -> !cells.stream().allMatch(FLAG.asMatchPredicate());
    };
  }

  /** The finest move seen. A price that bounces by this much has no levels. */
  private double leastStep() {
    double[] prices = ticks.stream().mapToDouble(SampledTick::price).distinct().sorted().toArray();
    return IntStream.range(1, prices.length)
        .mapToDouble(i -> Math.log(prices[i] / prices[i - 1]))
        .min()
        .orElse(0);
  }

  /** How many rows fall inside another label's span of time, as none do of sessions and days. */
  private long inOverlap(int column) {
    Map<List<String>, LongSummaryStatistics> spans = new HashMap<>();
    for (SampledTick tick : ticks) {
      spans
          .computeIfAbsent(series(tick, column), unused -> new LongSummaryStatistics())
          .accept(tick.timeNanos());
    }
    return ticks.stream()
        .filter(
            tick ->
                spans.entrySet().stream()
                    .anyMatch(
                        span ->
                            span.getKey().get(0).equals(tick.instrument())
                                && !span.getKey().get(1).equals(tick.cell(column))
                                && span.getValue().getMin() < tick.timeNanos()
                                && tick.timeNanos() < span.getValue().getMax()))
        .count();
  }

  private static List<String> series(SampledTick tick, int column) {
    return List.of(tick.instrument(), tick.cell(column));
  }

  private long distinct(Function<SampledTick, Object> key) {
    return SampledTick.distinct(ticks, key);
  }
}
