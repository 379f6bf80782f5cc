package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.TimeRule.Form;
import io.jumpwatch.feed.unpacking.FileNames;
import java.time.Duration;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The table of vendors' layouts. Every row that fits a file applies, and where two rows speak of
 * the same thing the earlier wins.
 */
final class Vendors {
  private static final String NEW_YORK = "America/New_York";
  private static final String UTC = "Z";
  private static final String FLAG = "(?i)true|false";

  /** No count of seconds in a day, and no time written as HHmmss, is greater. */
  private static final int LAST_CLOCK_TIME = 235_959;

  /** A market so busy that the whole sample lies in its first minutes starts within these. */
  private static final int FIRST_MOMENTS_MILLIS = 10_000;

  private static final List<Vendor> TABLE =
      List.of(
          bare("Binance aggTrades", s -> s.most(6, FLAG) && s.isStamp(5))
              .columns("_,price,size,_,_,time"),
          bare("Binance trades", s -> s.most(5, FLAG) && s.isStamp(4))
              .columns("_,price,size,_,time"),
          bare("Binance klines", s -> s.width() == 12 && s.isStamp(0) && s.isStamp(6))
              .columns("open_time,open,high,low,close,size,close_time"),
          headed("Binance depth", "updatetype", "lastupdateid", "side").refused(BookRows.LEVELS),
          headed("Binance stream", "E", "T", "s", "p", "q")
              .means("T=time t=_ s=symbol q=size e=_ E=_"),
          headed("Alpaca", "T", "t", "S", "p").means("T=action s=size").trades("t"),
          headed("Alpaca", "T", "t", "S").means("T=_ S=symbol bp=bid ap=ask v=size"),
          headed("Coinbase candles", "start", "low", "high", "open", "close")
              .means("start=start_time"),
          headed("CRSP", "prc").means("prc=price"),
          new Vendor("CTP", Vendors::isCtpNightWithoutItsDate)
              .refused("dates its night session by the next TradingDay: export it with ActionDay"),
          headed("CTP", "updatetime", "updatemillisec", "actionday")
              .means("actionday=date tradingday=_"),
          headed("CTP", "updatetime", "updatemillisec")
              .means("tradingday=date updatetime=time updatemillisec=millis volume=_"),
          new Vendor("Databento", Vendors::isDatabentoFixedPoint).dividedBy(1e9),
          headed("Deutsche Boerse", "mnemonic", "startprice", "endprice")
              .means("startprice=open maxprice=high minprice=low endprice=close tradedvolume=size")
              .zone(UTC),
          bare("HistData", Vendors::isHistData).zone("-05:00"),
          bare("IQFeed", s -> s.most(7, "[CEOS]") && s.isStamp(0) && s.prices().areQuotes(4, 5))
              .columns("time,price,size"),
          lean(Vendors::isLeanEquity).zone(NEW_YORK).dividedBy(10_000),
          lean(s -> isLeanBars(s) && !s.isNamed(".*second.*") && s.most(0, "0|\\d+0000"))
              .stampedAtStartOf(Duration.ofMinutes(1)),
          lean(Vendors::isLeanBars).stampedAtStartOf(Duration.ofSeconds(1)),
          lean(s -> isLeanQuotes(s) && s.width() == 3).columns("time,bid,ask"),
          lean(s -> isLeanQuotes(s) && s.width() < 9).columns("time,bid,_,ask"),
          lean(s -> isLeanQuotes(s) && s.width() == 9).columns("time,_,_,_,bid,_,_,_,ask"),
          lean(Vendors::isLeanQuotes).columns("time,_,_,_,bid,_,_,_,_,ask"),
          lean(s -> isLeanQuotes(s) && s.width() > 3).oneSided(),
          lean(Vendors::isLeanBars).columns("time,open,high,low,close,size"),
          lean(Vendors::isLeanEquity).columns("time,price,size,_,lean_conditions,lean_suspect"),
          lean(s -> true).columns("time,price,size").zone(UTC).clock(Form.MILLIS_OF_DAY),
          bare("LOBSTER", s -> s.isNamed(".*_\\d+_\\d+_orderbook_\\d+\\..*"))
              .refused("holds order-book levels: name LOBSTER's message files instead"),
          bare("LOBSTER", Vendors::isLobsterMessages)
              .columns("time,action,_,size,price")
              .trades("4", "5")
              .clock(Form.SECONDS_OF_DAY)
              .zone(NEW_YORK)
              .dividedBy(10_000),
          headed("MetaTrader", "flags", "last").oneSided(),
          new Vendor("MetaTrader", s -> s.table().names().contains("<BID>")).shortRows(),
          headed("NSE", "symbol", "series")
              .means("series=suffix date1=date tottrdqty=size ttltrdqnty=size"),
          headed("NSE", "tckrsymb", "sctysrs")
              .means("tckrsymb=symbol sctysrs=suffix traddt=date clspric=close ttltradgvol=size"),
          headed("NYSE Daily TAQ", "time", "exchange", "sequencenumber", "participanttimestamp")
              .means("tradevolume=size offerprice=ask")
              .zone(NEW_YORK)
              .footer("END"),
          headed("Refinitiv Tick History", "dateg", "timeg").means("timeg=time_gmt"),
          new Vendor("Shiller", Vendors::isShiller).columns("date,price"),
          headed("Tardis", "issnapshot").refused(BookRows.LEVELS));

  private Vendors() {}

  /** The sum of the rows that fit, which has no name if none does. */
  static Vendor of(Sample sample) {
    Vendor sum = none();
    TABLE.stream().filter(row -> row.fits.test(sample)).forEach(sum::add);
    return sum;
  }

  /** What still holds when the user names the columns: how the rows count time and mark trades. */
  static Vendor ofNamedColumns(Sample sample) {
    Vendor known = of(sample);
    Vendor kept = none();
    kept.clock = known.clock;
    kept.trades = known.trades;
    kept.footer = known.footer;
    kept.shortRows = known.shortRows;
    return kept;
  }

  static Vendor none() {
    return new Vendor("", sample -> true);
  }

  private static Vendor headed(String name, String... columns) {
    return new Vendor(name, sample -> sample.has(columns));
  }

  private static Vendor bare(String name, Predicate<Sample> fits) {
    return new Vendor(name, sample -> sample.isHeaderless() && fits.test(sample));
  }

  private static Vendor lean(Predicate<Sample> fits) {
    return bare(
        "LEAN",
        s ->
            s.isNamed(".*(trade|quote).*")
                && FileNames.day(s.fileName()) != null
                && s.most(0, "\\d{1,8}(\\.\\d+)?")
                && !s.most(0, "(19|20)\\d\\d[01]\\d[0-3]\\d")
                && fits.test(s)
                && countsMillis(s));
  }

  /**
   * Whether the times themselves bear out a name that suggests milliseconds since midnight. Small
   * ones could be seconds or clock times too, and pass only as the first moments of a day.
   */
  private static boolean countsMillis(Sample s) {
    List<String> times = s.table().values(0);
    LongSummaryStatistics counts =
        Clocks.wholes(times).stream().mapToLong(Long::parseLong).summaryStatistics();
    boolean pastMidnight = counts.getMin() >= Duration.ofDays(1).toMillis();
    if (pastMidnight || Clocks.areSpelt(times)) {
      return false;
    }
    return counts.getMax() > LAST_CLOCK_TIME
        || (counts.getMin() < FIRST_MOMENTS_MILLIS
            && s.isNamed("\\d{8}_.+_(tick|second|minute)_(trade|quote).*"));
  }

  private static boolean isLeanQuotes(Sample s) {
    return s.isNamed(".*quote.*");
  }

  private static boolean isLeanBars(Sample s) {
    return isLeanQuotes(s) ? s.width() >= 9 : s.width() == 6 && s.prices().areAlike(1, 3);
  }

  /** A future's name ends in its expiry. */
  private static boolean isLeanEquity(Sample s) {
    return !s.isNamed(".*_\\d{6,8}\\.csv")
        && s.width() >= 6
        && s.prices().isWhole(1)
        && s.prices().isWhole(isLeanBars(s) ? 5 : 2);
  }

  private static boolean isLobsterMessages(Sample s) {
    return s.most(0, "\\d{1,5}(\\.\\d+)?") && s.most(1, "[1-7]") && s.most(5, "-?1");
  }

  /** The index, under any name, comes before its dividends and earnings. */
  private static boolean isShiller(Sample s) {
    return s.column("dividend") == 2
        && s.table().names().stream().skip(1).noneMatch(ColumnNames::isKnown);
  }

  private static boolean isHistData(Sample s) {
    // Each of its layouts ends in a volume of zero.
    return (s.isNamed("dat_(ascii|mt|nt|xlsx|ms)_.*|histdata.*") && s.most(s.width() - 1, "0"))
        || (s.most(0, "\\d{8} \\d{9}")
            && s.prices().areQuotes(1, 2)
            && s.prices().isBelow(1, 2)
            && !s.prices().areAlike(1, 3));
  }

  private static boolean isDatabentoFixedPoint(Sample s) {
    return s.has("tsevent")
        && (s.has("rtype") || s.has("publisherid"))
        && Stream.of("price", "close", "bidpx00")
            .anyMatch(name -> s.share(s.column(name), "-?\\d{5,}|0") == 1);
  }

  private static boolean isCtpNightWithoutItsDate(Sample s) {
    return s.has("updatemillisec", "tradingday")
        && !s.has("actionday")
        && s.share(s.column("updatetime"), "2\\d:.*") > 0;
  }
}
