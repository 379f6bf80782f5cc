package io.jumpwatch.report;

import static io.jumpwatch.report.Figures.count;

import io.jumpwatch.kernels.jump.Bar;
import io.jumpwatch.kernels.jump.DailySummary;
import io.jumpwatch.kernels.jump.DetectorSettings;
import io.jumpwatch.kernels.jump.JumpListener;
import io.jumpwatch.report.Page.Fact;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a report keeps of one symbol: exact counts, and charts of bounded size. Not thread-safe. */
final class SymbolHistory implements JumpListener {
  private static final int MAX_GAPS = 40;

  /** A gap this long, as a share of the chart's width, would show if a line crossed it. */
  private static final double VISIBLE_GAP = 1.0 / MAX_GAPS;

  private final String symbol;
  private final DetectorSettings settings;
  private final Largest<Jump> ofAllSymbols;
  private final Outline prices;
  private final Largest<Jump> largestJumps;
  private final Largest<Gap> largestGaps = new Largest<>(MAX_GAPS, Gap::size);
  private final Largest<Gap> longestGaps = new Largest<>(MAX_GAPS, Gap::seconds);
  private final DayProfile profile;
  private final JumpShares shares;
  private long tested;
  private long ups;
  private long downs;
  private long gaps;

  SymbolHistory(String symbol, DetectorSettings settings, int points, Largest<Jump> ofAllSymbols) {
    this.symbol = symbol;
    this.settings = settings;
    this.ofAllSymbols = ofAllSymbols;
    prices = new Outline(points);
    largestJumps = new Largest<>(points, Jump::size);
    profile = new DayProfile(settings);
    shares = new JumpShares(points);
    shrinkTo(points);
  }

  /** Keeps this many prices from now on, and the rest in proportion. */
  void shrinkTo(int points) {
    prices.shrinkTo(points);
    largestJumps.shrinkTo(points / 4);
    largestGaps.shrinkTo(points / 16);
    longestGaps.shrinkTo(points / 16);
    profile.shrinkTo(points / 2);
    shares.shrinkTo(points);
  }

  @Override
  public void onJump(Bar bar) {
    Jump jump =
        new Jump(symbol, Point.of(bar), bar.previousPrice(), bar.statistic(), bar.threshold());
    largestJumps.add(jump);
    ofAllSymbols.add(jump);
    if (jump.move() > 0) {
      ups++;
    } else {
      downs++;
    }
  }

  @Override
  public void onBar(Bar bar) {
    prices.add(Point.of(bar));
    profile.add(bar);
    tested += bar.isTestable() ? 1 : 0;
  }

  @Override
  public void onGap(long previousNanos, double previousPrice, long timeNanos, double price) {
    Gap gap = new Gap(Point.of(previousNanos, previousPrice), Point.of(timeNanos, price));
    largestGaps.add(gap);
    longestGaps.add(gap);
    gaps++;
  }

  @Override
  public void onDay(DailySummary day) {
    shares.add(day);
  }

  String symbol() {
    return symbol;
  }

  long bars() {
    return prices.count();
  }

  long jumps() {
    return ups + downs;
  }

  /** The same names, in the same order, for every symbol. */
  List<Fact> counts() {
    return List.of(
        new Fact("Bars", count(bars())),
        new Fact("Tested", count(tested)),
        new Fact("Jumps up", count(ups)),
        new Fact("Jumps down", count(downs)),
        new Fact("Gaps", count(gaps)));
  }

  /** Adds the symbol's section. Requires a bar. */
  void draw(Page page) {
    List<Point> points = prices.points();
    long from = points.get(0).time();
    long to = points.get(points.size() - 1).time();
    Stream<Fact> setup =
        Stream.of(
            new Fact("From (UTC)", Figures.utc(from)),
            new Fact("To (UTC)", Figures.utc(to)),
            new Fact("Interval", settings.intervalLabel()),
            new Fact("Calendar", settings.calendar().name()),
            new Fact("Method", settings.method().name().toLowerCase(Locale.ROOT)),
            new Fact("Alpha", Figures.rounded(settings.alpha(), 6)));
    page.section(symbol);
    page.facts(Stream.concat(setup, counts().stream()).toArray(Fact[]::new));
    Stream<Gap> visible =
        longestGaps.items().stream()
            .filter(gap -> gap.seconds() > VISIBLE_GAP * (double) (to - from));
    List<Gap> marked = Stream.concat(largestGaps.items().stream(), visible).distinct().toList();
    PriceChart chart = new PriceChart(points, largestJumps.items(), marked);
    page.chart("Jumps on prices", caption(chart), chart);
    profile.draw(page);
    shares.draw(page);
  }

  private String caption(PriceChart chart) {
    String text = "A bar that closes outside its shaded band is a jump.";
    if (chart.bars().size() < bars()) {
      text += " The line is thinned to %s highs and lows.".formatted(count(chart.bars().size()));
    }
    if (chart.jumps().size() < jumps()) {
      text += " Only the %s largest jumps are marked.".formatted(count(chart.jumps().size()));
    }
    if (chart.gaps().size() < gaps) {
      text +=
          " Only the %s largest or longest gaps are marked.".formatted(count(chart.gaps().size()));
    }
    return text;
  }
}
