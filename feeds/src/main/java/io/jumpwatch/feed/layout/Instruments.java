package io.jumpwatch.feed.layout;

import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.layout.Layout.Role;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds skipped columns that tell instruments apart. Read as one, those would give a false jump at
 * each change from one to another.
 */
final class Instruments {
  /** Venues and the sides of a quote differ by less than this log return. */
  private static final double LEAST_GAP = 0.003;

  /** A log return that one instrument does not make row after row. */
  static final double WIDE_GAP = 0.2;

  /** How many ordinary steps apart two levels must be. */
  private static final double LEVEL_STEPS = 10;

  /** The share of rows that must share their time with another label's to form a panel. */
  private static final double PANEL_SHARE = 0.8;

  /** Fewer rows than this show nothing without a label to group them. */
  private static final int ENOUGH_ROWS = 20;

  /** How many prices a date must average before its rows are taken for ticks with no clock. */
  private static final int PRICES_A_DATE = 2;

  private static final long NANOS_PER_DAY = Duration.ofDays(1).toNanos();
  private static final Pattern FLAG = Pattern.compile("(?i)true|false");
  private static final Pattern CODE = Pattern.compile("\\d+(\\.\\d)?0*");

  private final Columns columns;
  private final List<SampledTick> ticks;
  private final boolean daily;
  private final boolean periodic;

  Instruments(Columns columns, List<SampledTick> ticks, boolean bars) {
    this.columns = columns;
    this.ticks = ticks;
    daily = ticks.stream().allMatch(tick -> tick.timeNanos() % NANOS_PER_DAY == 0);
    periodic = bars || daily;
  }

  /**
   * Uses the one column of text that splits the prices, and returns whether there was one.
   *
   * @throws InputException if several do, or only numbers
   */
  boolean separate() {
    List<Integer> found = columns.skipped(i -> repeats(i) && splits(i) && mayBeLabels(i));
    if (found.isEmpty()) {
      return false;
    }
    List<Integer> text = found.stream().filter(i -> !isNumbers(i)).toList();
    boolean named = columns.has(Role.SYMBOL);
    int column = text.isEmpty() ? found.get(0) : text.get(0);
    String flag = columns.flagWith(column, named ? "suffix" : "symbol");
    String finding =
        "the prices fall into separate series by " + columns.titles(text.isEmpty() ? found : text);
    if (columns.told) {
      columns.notes.add(finding + ", which was skipped: " + flag + " keeps them apart");
      return false;
    }
    if (text.size() != 1
        || !(named || ticks.stream().allMatch(t -> Admission.isValidSymbol(t.cell(column))))) {
      throw columns.refusal(
          finding + ": keep them apart with " + flag + ", or give _ there to read them as one");
    }
    columns.take(
        column,
        named ? Role.SUFFIX : Role.SYMBOL,
        (named ? "part of " : "") + "the symbol, since it splits the prices");
    return true;
  }

  /** Refuses a sample that cannot be one series for each symbol. */
  void requireSeries() {
    if (ticks.size() < ENOUGH_ROWS || columns.told) {
      return;
    }
    if (daily
        && distinct(tick -> tick.moment() + " " + tick.price())
            >= PRICES_A_DATE * distinct(SampledTick::moment)) {
      String flag =
          columns.skipped(i -> columns.holds(i).varies()).stream()
              .min(Comparator.comparing(this::isNumbers))
              .map(i -> columns.flagFor(i, isNumbers(i) ? "time" : "symbol"))
              .orElse("--columns date,time,symbol,price");
      throw columns.refusal(
          "each date has several prices, so a column with the time of day or the symbol was missed:"
              + " name it, as in "
              + flag);
    }
    if (columns.has(Role.SYMBOL) || median(steps(tick -> "")) < WIDE_GAP) {
      return;
    }
    List<Integer> text = columns.skipped(i -> columns.holds(i).kind() == Kind.TEXT);
    if (!text.isEmpty()) {
      throw columns.refusal(
          "its prices leap from row to row, as if of several instruments: if %s names them, give %s"
              .formatted(columns.title(text.get(0)), columns.flagFor(text.get(0), "symbol")));
    }
  }

  private boolean isNumbers(int column) {
    return columns.holds(column).kind() == Kind.NUMBERS;
  }

  private long distinct(Function<SampledTick, Object> key) {
    return ticks.stream().map(key).distinct().count();
  }

  private long labels(int column) {
    return distinct(tick -> tick.cell(column));
  }

  private boolean repeats(int column) {
    long labels = labels(column);
    return labels > 1 && labels < ticks.size() - 1;
  }

  private boolean mayBeLabels(int column) {
    long labels = labels(column);
    List<String> distinct = columns.holds(column).distinct();
    return switch (columns.holds(column).kind()) {
      case EMPTY, TIMES_OF_DAY -> false;
      // B and S may be sides, or classes of share; only classes lie far apart.
      case SIDES -> median(changes(column)) > WIDE_GAP;
      // A number that follows from the price, such as a trade's value, is no label.
      case NUMBERS ->
          2 * labels <= ticks.size()
              && distinct.stream().allMatch(CODE.asMatchPredicate())
              && 2 * labels <= distinct(SampledTick::price);
      default -> !distinct.stream().allMatch(FLAG.asMatchPredicate());
    };
  }

  private boolean splits(int column) {
    List<Double> within = steps(tick -> tick.cell(column));
    List<Double> across = changes(column);
    if (within.size() < 2 || across.isEmpty() || rowsWithOtherLabels(column) < 2) {
      return false;
    }
    double gap = median(across);
    double step = within.stream().mapToDouble(x -> x).average().orElse(0);
    if (periodic && isPanel(column)) {
      return gap > 0 && (!isNumbers(column) || gap > step);
    }
    if (isSortedBy(column, across.size()) && 2 * inOverlap(column) > ticks.size()) {
      // The time starts again under each label.
      return true;
    }
    if (gap < LEVEL_STEPS * step) {
      return false;
    }
    if (inOverlap(column) == 0) {
      return gap > WIDE_GAP && columns.holds(column).kind() == Kind.LABELS;
    }
    return gap > WIDE_GAP || gap > Math.max(LEAST_GAP, LEVEL_STEPS * leastStep());
  }

  /** How many rows lack the commonest label. One odd row is a bad print, not an instrument. */
  private long rowsWithOtherLabels(int column) {
    Map<String, Long> counts =
        ticks.stream()
            .collect(Collectors.groupingBy(tick -> tick.cell(column), Collectors.counting()));
    return ticks.size() - Collections.max(counts.values());
  }

  /** The steps from each row to the next of the same instrument and label. */
  private List<Double> steps(Function<SampledTick, String> label) {
    Map<String, SampledTick> latest = new HashMap<>();
    List<Double> steps = new ArrayList<>();
    for (SampledTick tick : ticks) {
      SampledTick before = latest.put(tick.instrument() + "\n" + label.apply(tick), tick);
      if (before != null) {
        steps.add(before.stepTo(tick));
      }
    }
    return steps;
  }

  /** The steps at which an instrument's label changes. */
  private List<Double> changes(int column) {
    Map<String, SampledTick> latest = new HashMap<>();
    List<Double> steps = new ArrayList<>();
    for (SampledTick tick : ticks) {
      SampledTick before = latest.put(tick.instrument(), tick);
      if (before != null && !before.cell(column).equals(tick.cell(column))) {
        steps.add(before.stepTo(tick));
      }
    }
    return steps;
  }

  /** The finest move seen. A price that bounces by this much has no levels. */
  private double leastStep() {
    double[] prices = ticks.stream().mapToDouble(SampledTick::price).distinct().sorted().toArray();
    return IntStream.range(1, prices.length)
        .mapToDouble(i -> Math.log(prices[i] / prices[i - 1]))
        .min()
        .orElse(0);
  }

  /** Whether most rows of some label share their time with another, and no label has one twice. */
  private boolean isPanel(int column) {
    Map<String, Set<String>> labels = new HashMap<>();
    for (SampledTick tick : ticks) {
      if (!labels
          .computeIfAbsent(tick.moment(), unused -> new HashSet<>())
          .add(tick.cell(column))) {
        return false;
      }
    }
    long repeats = ticks.size() - labels.size();
    return repeats >= PANEL_SHARE * rowsWithOtherLabels(column)
        || 2 * repeats >= PANEL_SHARE * ticks.size();
  }

  /** How many rows fall inside another label's span of time, as none do of sessions and days. */
  private long inOverlap(int column) {
    Map<String, Map<String, LongSummaryStatistics>> spans =
        ticks.stream()
            .collect(
                Collectors.groupingBy(
                    SampledTick::instrument,
                    Collectors.groupingBy(
                        tick -> tick.cell(column),
                        Collectors.summarizingLong(SampledTick::timeNanos))));
    return ticks.stream()
        .filter(
            tick ->
                spans.getOrDefault(tick.instrument(), Map.of()).entrySet().stream()
                    .anyMatch(
                        span ->
                            !span.getKey().equals(tick.cell(column))
                                && span.getValue().getMin() < tick.timeNanos()
                                && tick.timeNanos() < span.getValue().getMax()))
        .count();
  }

  /** Whether each instrument's rows of one label stand together. */
  private boolean isSortedBy(int column, int changes) {
    return changes
        == distinct(tick -> List.of(tick.instrument(), tick.cell(column)))
            - distinct(SampledTick::instrument);
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().skip(values.size() / 2).findFirst().orElse(0.0);
  }
}
