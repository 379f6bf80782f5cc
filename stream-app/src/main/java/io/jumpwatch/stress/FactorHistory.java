package io.jumpwatch.stress;

import static io.jumpwatch.schemas.factor.FactorJson.closeNanos;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.stamps.TimeRange;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.MarketFactors;
import io.jumpwatch.kernels.stress.StressModel;
import io.jumpwatch.models.shock.intensity.Observation;
import io.jumpwatch.schemas.event.Event;
import io.jumpwatch.schemas.factor.FactorFault;
import io.jumpwatch.schemas.factor.FactorUpdate;
import io.jumpwatch.shocks.MarketShocks;
import io.jumpwatch.stress.FactorDay.Value;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Factor files joined as of each trading day of the index, so that no day knows of a later one.
 * Immutable.
 */
public final class FactorHistory {
  /** Companies report about a quarter late. */
  public static final int DEFAULT_EARNINGS_LAG_MONTHS = 3;

  static final int MAX_EARNINGS_LAG_MONTHS = 24;

  /** After so many days, the weight of still older returns is below a double's precision. */
  private static final int WARM_UP_DAYS = 750;

  private static final List<Factor> BEFORE_INDEX =
      List.of(Factor.EARNINGS, Factor.BOND_YIELD, Factor.VIX);

  private final Map<Factor, FactorSeries> series = new EnumMap<>(Factor.class);
  private final List<FactorDay> days = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final int earningsLagMonths;
  private final int warmUpDays;

  /** Sees each day asked for. */
  @FunctionalInterface
  public interface Visitor {
    /**
     * @param market as known at the day's close, and valid only during the call
     * @param next the next close, or null after the last day and before a hole
     */
    void see(FactorDay day, MarketFactors market, @Nullable FactorDay next);
  }

  /**
   * Reads the files, which include the index's and the VIX's.
   *
   * @param range the closes asked for; with no start, those from the VIX's first day
   * @throws InputException if a file is faulty, or has no value for any of those days
   */
  public FactorHistory(
      List<FactorFile> files, TextOptions text, int earningsLagMonths, TimeRange range) {
    if (earningsLagMonths < 0 || earningsLagMonths > MAX_EARNINGS_LAG_MONTHS) {
      throw new InputException(
          "--earnings-lag: use 0 to %d months, not %d"
              .formatted(MAX_EARNINGS_LAG_MONTHS, earningsLagMonths));
    }
    this.earningsLagMonths = earningsLagMonths;
    for (FactorFile file : files) {
      int lag = file.factor() == Factor.EARNINGS ? earningsLagMonths : 0;
      series.put(file.factor(), file.read(text, lag));
    }
    FactorSeries index = series(Factor.INDEX);
    boolean open = range.fromNanos() == Long.MIN_VALUE;
    long from = open ? closeNanos(series(Factor.VIX).known(0)) : range.fromNanos();
    int first = 0;
    int end = 0;
    for (; end < index.size() && closeNanos(index.known(end)) <= range.toNanos(); end++) {
      first += closeNanos(index.known(end)) < from ? 1 : 0;
    }
    if (first == end) {
      throw noOverlap("no close of the index is within the dates asked for and the VIX's");
    }
    warmUpDays = Math.min(first, WARM_UP_DAYS);
    join(first - warmUpDays, first, end);
    checkCoverage();
  }

  private FactorSeries series(Factor factor) {
    return Objects.requireNonNull(series.get(factor), factor.code());
  }

  private void join(int start, int first, int end) {
    FactorSeries index = series(Factor.INDEX);
    int[] taken = new int[Factor.values().length];
    for (int i = start; i < end; i++) {
      LocalDate date = index.known(i);
      List<Value> values = new ArrayList<>();
      for (Factor factor : BEFORE_INDEX) {
        FactorSeries other = series.get(factor);
        int known = taken[factor.ordinal()];
        while (other != null && known < other.size() && !other.known(known).isAfter(date)) {
          known++;
        }
        if (other != null && known > taken[factor.ordinal()]) {
          values.add(new Value(factor, other.known(known - 1), other.value(known - 1)));
          taken[factor.ordinal()] = known;
        }
      }
      values.add(new Value(Factor.INDEX, date, index.value(i)));
      days.add(new FactorDay(date, List.copyOf(values), i < first));
    }
  }

  private void checkCoverage() {
    int[] fresh = new int[Factor.values().length];
    walk(
        (day, market, next) ->
            series.keySet().forEach(f -> fresh[f.ordinal()] += market.isFresh(f) ? 1 : 0));
    for (Factor factor : BEFORE_INDEX) {
      String flag = FactorFile.flag(factor);
      int lacking = size() - fresh[factor.ordinal()];
      if (!has(factor)) {
        warnings.add("without " + flag + " there is a probability but no stress measure");
      } else if (lacking == size()) {
        throw noOverlap("%s has no value for any day from %s to %s".formatted(flag, from(), to()));
      } else if (lacking > 0) {
        warnings.add(
            "%s is missing or stale on %,d of %,d days".formatted(factor.code(), lacking, size()));
      }
    }
  }

  private InputException noOverlap(String cause) {
    return new InputException(
        series.values().stream()
            .map(FactorSeries::span)
            .collect(
                Collectors.joining(
                    "\n",
                    "the files do not overlap: " + cause + "; change the files, --from or --to\n",
                    "")));
  }

  /** Feeds every day to a new market, and shows the visitor those asked for. */
  public void walk(Visitor visitor) {
    MarketFactors market = new MarketFactors();
    for (int i = 0; i < days.size(); i++) {
      FactorDay day = days.get(i);
      day.applyTo(market);
      if (!day.warmUp()) {
        boolean followed = i + 1 < days.size() && day.leadsTo(days.get(i + 1));
        visitor.see(day, market, followed ? days.get(i + 1) : null);
      }
    }
  }

  /** The days asked for that have a VIX and a bond yield. */
  List<Observation> observations() {
    List<Observation> seen = new ArrayList<>();
    walk((day, market, next) -> Observation.of(day.date(), market).ifPresent(seen::add));
    return seen;
  }

  /** Every record for the factors topic, in order: the warm-up, then the days asked for. */
  public List<FactorUpdate> updates(String market) {
    if (!Admission.isValidSymbol(market)) {
      throw new InputException("--market is named like a symbol: " + Admission.SYMBOL_RULE);
    }
    return days.stream().flatMap(day -> day.updates(market).stream()).toList();
  }

  /** Gives each day's event: the one that the stream emits for the index's close. */
  public void score(String market, StressModel model, double shockSize, Consumer<Event> events) {
    MarketShocks shocks = new MarketShocks(model, shockSize);
    for (FactorUpdate update : updates(market)) {
      boolean close = update.factor().equals(Factor.INDEX.code());
      try {
        shocks.accept(close ? update : update.asWarmUp()).ifPresent(events);
      } catch (FactorFault e) {
        throw new IllegalStateException("a checked value was refused: " + e.getMessage(), e);
      }
    }
  }

  /** How many days were asked for: at least one. */
  public int size() {
    return days.size() - warmUpDays;
  }

  /** The first day asked for. */
  public LocalDate from() {
    return days.get(warmUpDays).date();
  }

  /** The last day. */
  public LocalDate to() {
    return days.get(days.size() - 1).date();
  }

  boolean has(Factor factor) {
    return series.containsKey(factor);
  }

  int earningsLagMonths() {
    return earningsLagMonths;
  }

  /** A line for each file, saying what was read. */
  public List<String> describe() {
    return series.values().stream().map(FactorSeries::describe).toList();
  }

  /** Which factors some or all of the days lack. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
