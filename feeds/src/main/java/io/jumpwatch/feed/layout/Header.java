package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.layout.TimeRule.Form;
import io.jumpwatch.feed.stamps.Stamps;
import io.jumpwatch.feed.text.DecimalMark;
import io.jumpwatch.feed.text.Numbers;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import io.jumpwatch.feed.unpacking.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a layout from a table's names and sampled values, and refuses to guess. */
public final class Header {
  /** The share of sampled rows that must be short, beside whole ones, for that to be the custom. */
  private static final double RAGGED = 0.2;

  /** What stands in text for bytes that could not be decoded. */
  public static final String NOT_UTF_8 = "\uFFFD";

  public static final String CHARSET_ADVICE =
      "is not UTF-8: give its encoding with --charset, such as windows-1252, GBK or Shift_JIS";

  public final Layout layout;

  /** Choices that a person should know of. */
  public final List<String> notes = new ArrayList<>();

  /** What was understood, in order, as labels and values. */
  public final Map<String, String> understood = new LinkedHashMap<>();

  private final String label;
  private final Table table;
  private final FeedOptions options;
  private final boolean decimalComma;
  private final Vendor vendor;
  private final Columns columns;

  /** {@code folderSymbol} stands in for the file's name, where that is no symbol. */
  public Header(
      Path file, Part part, Table table, FeedOptions options, @Nullable String folderSymbol)
      throws IOException {
    this.table = table;
    this.options = options;
    label = part.label();
    ColumnFlag flag = new ColumnFlag(label, table, options.columns());
    List<String> named = flag.names();
    decimalComma = decimalComma(named == null ? null : flag.applyTo(named));
    Sample sample = new Sample(part.name(), table, new PriceColumns(table, decimalComma));
    vendor = flag.isPositional() ? Vendors.ofNamedColumns(sample) : Vendors.of(sample);
    if (vendor.refusal != null) {
      throw new InputException(label + " " + vendor.refusal);
    }
    LocalDate day = Folders.day(file, part);
    columns = new Columns(label, table, usualNames(named, sample, day != null), flag, notes);
    if (!columns.told) {
      new TimeEvidence(columns).complete(day);
    }
    TimeColumns times = new TimeColumns(label, table, columns.names, columns.roles);
    TimeRule time = times.rule(file, part, vendor, options);
    if (!has(Role.TIME)) {
      throw new MissingColumns(columns).time();
    }
    findMillis(time);
    PriceChoice prices = new PriceChoice(columns, sample.prices());
    if (!prices.choose()) {
      throw new MissingColumns(columns).price(sample.prices());
    }
    boolean snapshots =
        new StalePrice(columns, sample.prices(), new Numbers(decimalComma), time).replace();
    prices.refuseThirtySeconds(options.text().decimalComma() != null);
    RowRule rows = rowRule();
    boolean bars = !snapshots && prices.checkBars(() -> times.isNewestFirst(time));
    boolean candles = !snapshots && prices.findVolume(bars || isByTheMinute(time));
    new ConditionColumns(table, columns.names, columns.roles, notes)
        .assign(has(Role.PRICE) && !bars);
    judgeSkippedColumns(time, rows, bars);
    rows = rows.watching(new KindColumns(columns).watches());
    List<Role> roles = new ArrayList<>(List.of(columns.roles));
    rows.watches().keySet().forEach(column -> roles.set(column, Role.KIND));
    ZoneId zone = zone();
    layout =
        new Layout(
            table.separator(),
            List.copyOf(roles),
            symbol(file, part, folderSymbol, time),
            zone == null ? ZoneOffset.UTC : zone,
            zone == null,
            table.names(),
            time,
            decimalComma,
            divisor(),
            has(Role.BID) && !has(Role.PRICE) && (vendor.oneSided || prices.oftenLacksASide()),
            bars,
            candles,
            times.isNewestFirst(time),
            rows);
    describe(flag);
  }

  /** A watch over the rest of the file, for what the sample could not show. */
  public LabelWatch watch() {
    return new LabelWatch(columns, layout);
  }

  /** A check of the keys that the first records of JSON lacked. */
  public LateKeys lateKeys() {
    return new LateKeys(columns, layout);
  }

  private List<String> usualNames(@Nullable List<String> named, Sample sample, boolean dated) {
    if (named != null && vendor.columns == null) {
      return named.stream().map(vendor::meaning).toList();
    }
    String leading =
        vendor.columns == null ? new Headerless(label, sample, dated).columns() : vendor.columns;
    List<String> all = new ArrayList<>(List.of(leading.split(",", -1)));
    all.addAll(Collections.nCopies(Math.max(0, table.width() - all.size()), "_"));
    return all;
  }

  private boolean decimalComma(@Nullable List<String> named) {
    Boolean told = options.text().decimalComma();
    if (told != null) {
      return told;
    }
    // Names of one letter mean nothing until their vendor is known.
    Role[] given =
        named == null
            ? new Role[0]
            : new ColumnNames(
                    label, named.stream().map(name -> name.length() > 1 ? name : "").toList())
                .roles();
    List<Role> prices = List.of(Role.PRICE, Role.BID, Role.ASK);
    boolean priced = Arrays.stream(given).anyMatch(prices::contains);
    DecimalMark mark = new DecimalMark(label, table.separator(), false);
    for (int i = 0; i < table.width(); i++) {
      Role role = i < given.length ? given[i] : Role.UNUSED;
      for (String cell : role == Role.TIME ? List.<String>of() : table.values(i)) {
        if (!priced || prices.contains(role)) {
          mark.seeRead(i, cell);
        } else {
          mark.seeSkipped(cell);
        }
      }
    }
    return mark.isComma();
  }

  private void findMillis(TimeRule time) {
    int millis = columns.names.find(ColumnNames.MILLIS);
    if (millis >= 0
        && columns.roles[millis] == Role.UNUSED
        && (time.form() == Form.CLOCK || time.form() == Form.STAMP)
        && table.values(millis).stream().allMatch(cell -> cell.matches("\\d{1,3}"))
        && table.values(column(Role.TIME)).stream()
            .allMatch(cell -> cell.matches(".*:\\d\\d:\\d\\d"))) {
      columns.roles[millis] = Role.MILLIS;
    }
  }

  private RowRule rowRule() {
    Set<String> trades = vendor.trades;
    if (trades.isEmpty()) {
      trades = new KindColumns(columns).findAction();
    } else if (columns.names.has("action")) {
      columns.roles[columns.names.find("action")] = Role.ACTION;
    }
    int width = columns.roles.length;
    int needed =
        1
            + Math.max(
                column(Role.TIME),
                vendor.shortRows
                    ? column(Role.BID)
                    : Math.max(columns.priced(), column(Role.SYMBOL)));
    long lacking = table.rows().stream().filter(row -> row.size() < width).count();
    boolean ragged =
        lacking > Math.max(2, RAGGED * table.rows().size()) && lacking < table.rows().size();
    return new RowRule(
        trades, vendor.shortRows || ragged ? needed : width, vendor.footer, Map.of());
  }

  private void judgeSkippedColumns(TimeRule time, RowRule rows, boolean bars) {
    Numbers numbers = new Numbers(decimalComma);
    List<SampledTick> ticks = SampledTick.of(columns, time, numbers, rows);
    new BookRows(columns).refuseLevels(ticks, numbers);
    while (new Instruments(columns, ticks, bars).separate()) {
      ticks = SampledTick.of(columns, time, numbers, rows);
    }
    new Instruments(columns, ticks, bars).requireSeries();
  }

  private @Nullable ZoneId zone() {
    ZoneId stated = statedZone();
    if (stated != null || options.zone() != null) {
      return stated == null ? options.zone() : stated;
    }
    if (vendor.zone != null) {
      notes.add(
          "stamps were read in %s, as %s writes them; --tz overrides this"
              .formatted(zoneName(vendor.zone), vendor.name));
    }
    return vendor.zone;
  }

  /** The zone in the time column's name, or after every stamp. */
  private @Nullable ZoneId statedZone() {
    ZoneId zone = ColumnNames.zone(columns.usualName(column(Role.TIME)));
    List<String> stamps = table.values(column(Role.TIME));
    if (zone == null && !stamps.isEmpty() && stamps.stream().allMatch(s -> s.contains("/"))) {
      zone = Stamps.region(stamps.get(0));
    }
    return zone;
  }

  private String symbol(Path file, Part part, @Nullable String folderSymbol, TimeRule time) {
    String symbol =
        Stream.of(
                options.symbol(),
                table.ticker(),
                ColumnNames.ticker(table.names()),
                Folders.symbol(file, part),
                folderSymbol)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseGet(() -> FileNames.symbol(part.name(), firstTimeOfDay(time)));
    if (!has(Role.SYMBOL) && !Admission.isValidSymbol(symbol)) {
      throw new InputException(label + ": its name cannot be a symbol; give one with --symbol");
    }
    return symbol;
  }

  /** That of the earliest sampled row: as written, or in UTC if its stamp has a zone. */
  private @Nullable LocalTime firstTimeOfDay(TimeRule time) {
    return sampledTimes(time)
        .boxed()
        .min(Long::compare)
        .map(first -> LocalTime.ofInstant(Instant.ofEpochSecond(0, first), ZoneOffset.UTC))
        .orElse(null);
  }

  /** Prices that all fall on whole minutes are the closes of bars, whatever they are called. */
  private boolean isByTheMinute(TimeRule time) {
    long minute = Duration.ofMinutes(1).toNanos();
    return !has(Role.BID) && sampledTimes(time).allMatch(nanos -> nanos % minute == 0);
  }

  private LongStream sampledTimes(TimeRule time) {
    Stamps stamps = new Stamps(ZoneOffset.UTC, time.order());
    List<Role> roles = List.of(columns.roles);
    LongStream.Builder times = LongStream.builder();
    for (List<String> row : table.rows()) {
      if (time.read(stamps, roles, row)) {
        times.add(stamps.value);
      }
    }
    return times.build();
  }

  private double divisor() {
    Double scale = options.priceScale();
    if (scale != null) {
      double whole = Math.rint(1 / scale);
      return 1 / whole == scale ? whole : 1 / scale;
    }
    if (vendor.divisor != 1) {
      notes.add(
          "prices were divided by %,.0f; --price-scale overrides this".formatted(vendor.divisor));
    }
    return vendor.divisor;
  }

  private void describe(ColumnFlag flag) {
    flag.roles()
        .forEach(
            (column, role) -> {
              if (columns.roles[column] == Role.UNUSED && !role.matches("open|high|low|close|_")) {
                notes.add("--columns: %s was not used as the %s".formatted(name(column), role));
              }
            });
    if (!options.stampsAtStart() && columns.names.find(ColumnNames.START) == column(Role.TIME)) {
      notes.add(name(column(Role.TIME)) + " looks like a bar's start: give --bar-stamp start");
    }
    if (layout.time().shiftNanos() > 0) {
      notes.add(vendor.name + " stamps bars at their start, so stamps were moved to their end");
    }
    Form form = layout.time().form();
    if (form == Form.MILLIS_OF_DAY || (form == Form.SECONDS_OF_DAY && vendor.clock == null)) {
      notes.add(
          "times were read as %sseconds since midnight"
              .formatted(form == Form.MILLIS_OF_DAY ? "milli" : ""));
    }
    if (layout.newestFirst()) {
      notes.add("rows that run newest first were read in reverse");
    }
    String source = table.names().isEmpty() ? vendor.name + " without a header" : "header";
    understood.put("layout", columns.told ? "--columns" : source.strip());
    understood.put("separator", table.separator() == '\t' ? "tab" : "'" + table.separator() + "'");
    understood.put("decimal mark", decimalComma ? "comma" : "point");
    understood.put("first row", "line " + (table.linesAbove() + 1));
    for (Role role : Role.values()) {
      if (role != Role.UNUSED && has(role)) {
        String where = "column " + (column(role) + 1) + " (" + name(column(role)) + ")";
        understood.put(role.name().toLowerCase(Locale.ROOT).replace('_', ' '), where);
      }
    }
    List<String> skipped =
        IntStream.range(0, columns.roles.length)
            .filter(i -> columns.roles[i] == Role.UNUSED)
            .mapToObj(i -> ColumnNames.key(name(i)).isEmpty() ? "column " + (i + 1) : name(i))
            .toList();
    if (!skipped.isEmpty()) {
      understood.put("skipped", String.join(", ", skipped));
    }
    understood.putIfAbsent("symbol", layout.symbol());
    understood.putIfAbsent("price", layout.oneSided() ? "mid of the latest sides" : "mid");
    if (layout.divisor() != 1) {
      understood.put("price scale", Double.toString(1 / layout.divisor()));
    }
    if (layout.time().order() != null) {
      understood.put("date order", layout.time().order().name().toLowerCase(Locale.ROOT));
    }
    if (layout.time().day() != null) {
      understood.put("date", layout.time().day() + ", from the file's path");
    }
    understood.put("zone", zoneName(layout.zone()) + ", for stamps that carry none");
    understood.put("row order", layout.newestFirst() ? "newest first" : "oldest first");
  }

  public static String zoneName(ZoneId zone) {
    return zone instanceof ZoneOffset ? "UTC" + zone.getId().replace("Z", "") : zone.getId();
  }

  private boolean has(Role role) {
    return column(role) >= 0;
  }

  private int column(Role role) {
    return columns.of(role);
  }

  private String name(int column) {
    return columns.name(column);
  }
}
