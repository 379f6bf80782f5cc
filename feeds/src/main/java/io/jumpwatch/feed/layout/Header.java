package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.feed.layout.Headerless.Known;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Numbers;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import io.jumpwatch.feed.unpacking.FileNames;
import java.io.IOException;
import java.nio.file.Path;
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
import org.jspecify.annotations.Nullable;

/** Works out a layout from a table's names and sampled values, and refuses to guess. */
public final class Header {
  private static final double DATABENTO_SCALE = 1e9;
  private static final Set<String> BOOK_EVENTS =
      Set.of("a", "c", "m", "r", "t", "f", "n", "trade", "quote", "bid", "ask", "add", "cancel");

  public final Layout layout;

  /** Choices that a person should know of. */
  public final List<String> notes = new ArrayList<>();

  /** What was understood, in order, as labels and values. */
  public final Map<String, String> understood = new LinkedHashMap<>();

  private final String label;
  private final Table table;
  private final FeedOptions options;
  private final boolean decimalComma;
  private final Known known;
  private final ColumnNames names;
  private final Role[] roles;
  private @Nullable PriceColumns prices;

  public Header(Path file, Part part, Table table, FeedOptions options) throws IOException {
    this.table = table;
    this.options = options;
    label = part.label();
    Known named = named();
    decimalComma = decimalComma(named);
    known = named == null ? new Headerless(label, part.name(), table, prices()).recognise() : named;
    names = new ColumnNames(label, known.names());
    roles = names.roles();
    TimeColumns times = new TimeColumns(label, table, names, roles);
    TimeRule time = times.rule(file, part, known.startOf(), options);
    if (!has(Role.TIME)) {
      throw lacks("a column named time, timestamp, datetime or date");
    }
    choosePrice();
    findBookEvents();
    boolean bars = checkBars();
    new ConditionColumns(table, names, roles, notes).assign(has(Role.PRICE) && !bars);
    ZoneId zone = zone();
    layout =
        new Layout(
            table.separator(),
            List.of(roles),
            symbol(part),
            zone == null ? ZoneOffset.UTC : zone,
            zone == null,
            table.names(),
            time,
            decimalComma,
            divisor(),
            isOneSided(),
            bars,
            times.isNewestFirst(time));
    describe();
  }

  /** The names from {@code --columns} or the header; null if there is neither. */
  private @Nullable Known named() {
    String columns = options.columns();
    if (columns == null && table.names().isEmpty()) {
      return null;
    }
    List<String> given =
        new ArrayList<>(columns == null ? table.names() : Cells.split(columns, ','));
    for (String name : columns == null ? List.<String>of() : given) {
      if (!ColumnNames.key(name).isEmpty() && !ColumnNames.isKnown(name)) {
        throw new InputException(
            "--columns: unknown name %s: use time, date, symbol, price, bid, ask, open, high, low,"
                    .formatted(Cells.quote(name))
                + " close, size, action, conditions, correction, tape or _");
      }
    }
    List<String> own = table.names();
    if (given.size() < own.size() && own.get(own.size() - 1).endsWith("[]")) {
      // A list of codes comes after the columns that --columns counts.
      given.addAll(Collections.nCopies(own.size() - 1 - given.size(), "_"));
      given.add(own.get(own.size() - 1));
    }
    int longer = 0;
    for (List<String> row : table.rows()) {
      longer +=
          Cells.filled(row.subList(Math.min(given.size(), row.size()), row.size())) > 0 ? 1 : 0;
    }
    if (2 * longer > table.rows().size() || (columns != null && given.size() > table.width())) {
      throw new InputException(
          "%s: its rows have %d columns but %s names %d: name each with --columns, using _ to skip"
              .formatted(
                  label,
                  table.width(),
                  columns == null ? "its header" : "--columns",
                  given.size()));
    }
    while (given.size() > table.width() && given.get(given.size() - 1).isEmpty()) {
      given.remove(given.size() - 1);
    }
    return Known.named("", given);
  }

  private boolean decimalComma(@Nullable Known named) {
    Boolean told = options.text().decimalComma();
    if (told != null) {
      return told;
    }
    Role[] given = named == null ? new Role[0] : new ColumnNames(label, named.names()).roles();
    List<String> priced = new ArrayList<>();
    List<String> all = new ArrayList<>();
    for (int i = 0; i < table.width(); i++) {
      Role role = i < given.length ? given[i] : Role.UNUSED;
      List<String> values = table.values(i);
      all.addAll(role == Role.TIME ? List.of() : values);
      priced.addAll(
          role == Role.PRICE || role == Role.BID || role == Role.ASK ? values : List.of());
    }
    try {
      return Numbers.haveDecimalComma(label, priced.isEmpty() ? all : priced, table.separator());
    } catch (InputException open) {
      // The other columns may show what the prices leave open.
      return Numbers.haveDecimalComma(label, all, table.separator());
    }
  }

  private void choosePrice() {
    if (names.has("issnapshot")) {
      throw new InputException(label + " holds order-book levels: use the trades or quotes file");
    }
    if (has(Role.PRICE) && has(Role.BID) && !names.has("action") && !table.rows().isEmpty()) {
      // MetaTrader keeps an empty or zero last price beside its quotes.
      boolean traded = table.values(column(Role.PRICE)).stream().anyMatch(Header::isNotZero);
      roles[column(Role.PRICE)] = traded ? Role.PRICE : Role.UNUSED;
    }
    if (!has(Role.PRICE) && !has(Role.BID)) {
      List<Integer> values = new ArrayList<>();
      for (int i = 0; i < roles.length; i++) {
        if (roles[i] == Role.UNUSED && !name(i).isEmpty() && prices().isNumeric(i)) {
          values.add(i);
        }
      }
      // Shiller's table puts the index before its dividends and earnings.
      boolean shiller = !values.isEmpty() && values.get(0) == names.find("dividend") - 1;
      if ((values.size() != 1 && !shiller) || ColumnNames.key(name(values.get(0))).isEmpty()) {
        throw lacks("a column named price or close, or both bid and ask");
      }
      roles[values.get(0)] = Role.PRICE;
      notes.add("the column " + Cells.quote(name(values.get(0))) + " was taken as the price");
    }
    int adjusted = names.find(List.of("adjclose", "adjustedclose"));
    if (adjusted >= 0 && has(Role.PRICE) && adjusted != column(Role.PRICE)) {
      notes.add(
          "%s was taken as the price, not %s; --columns can choose the other"
              .formatted(name(column(Role.PRICE)), name(adjusted)));
    }
  }

  private void findBookEvents() {
    for (String key : List.of("action", "eventtype", "type")) {
      int column = names.find(key);
      List<String> kinds = column < 0 ? List.of() : table.values(column);
      boolean book = !kinds.isEmpty() && has(Role.PRICE) && !has(Role.ACTION);
      for (String kind : kinds) {
        book &= BOOK_EVENTS.contains(kind.toLowerCase(Locale.ROOT));
      }
      // Under a vaguer name, letters or bid and ask may be only the side of a trade.
      if (book && (key.equals("action") || kinds.stream().anyMatch("trade"::equalsIgnoreCase))) {
        roles[column] = Role.ACTION;
      }
    }
  }

  /** Whether rows are bars. Columns in another order than their names say are refused. */
  private boolean checkBars() {
    int[] bar = {names.find("open"), names.find("high"), names.find("low"), names.find("close")};
    if (Arrays.stream(bar).anyMatch(column -> column < 0)) {
      return bar[3] >= 0;
    }
    double tolerated = table.names().isEmpty() ? 0.02 : 0.2;
    if (prices().impossibleBars(bar[0], bar[1], bar[2], bar[3]) <= tolerated) {
      return true;
    }
    int[] order = prices().barOrder(bar);
    List<String> words = new ArrayList<>();
    for (Role role : roles) {
      words.add(role == Role.UNUSED ? "_" : role.name().toLowerCase(Locale.ROOT));
    }
    for (int i = 0; order != null && i < order.length; i++) {
      words.set(order[i], List.of("open", "high", "low", "close").get(i));
    }
    throw new InputException(
        "%s: its columns cannot be open, high, low, close, since the high and low do not enclose"
                .formatted(label)
            + (order == null
                ? " the others; name the price with --columns, using _ to skip the rest"
                : " the others; they fit --columns " + String.join(",", words)));
  }

  private @Nullable ZoneId zone() {
    ZoneId stated = ColumnNames.zone(name(column(Role.TIME)));
    if (stated != null || options.zone() != null) {
      return stated == null ? options.zone() : stated;
    }
    if (known.zone() != null) {
      notes.add(
          "stamps were read in %s, as %s writes them; --tz overrides this"
              .formatted(zoneName(known.zone()), known.vendor()));
    }
    return known.zone();
  }

  private String symbol(Part part) {
    String symbol = options.symbol() == null ? table.ticker() : options.symbol();
    symbol = symbol == null ? FileNames.symbol(part.name()) : symbol;
    if (!has(Role.SYMBOL) && !Admission.isValidSymbol(symbol)) {
      throw new InputException(label + ": its name cannot be a symbol; give one with --symbol");
    }
    return symbol;
  }

  private double divisor() {
    Double scale = options.priceScale();
    if (scale != null) {
      double whole = Math.rint(1 / scale);
      return 1 / whole == scale ? whole : 1 / scale;
    }
    boolean fixedPoint =
        names.has("tsevent")
            && (names.has("rtype") || names.has("publisherid"))
            && table.values(column(has(Role.PRICE) ? Role.PRICE : Role.BID)).stream()
                .map(price -> price.matches("-?\\d{5,}|0"))
                .reduce(Boolean::logicalAnd)
                .orElse(false);
    double divisor = fixedPoint ? DATABENTO_SCALE : known.divisor();
    if (divisor != 1) {
      notes.add("prices were divided by %,.0f; --price-scale overrides this".formatted(divisor));
    }
    return divisor;
  }

  /** A rare empty side is a fault in a two-sided file, not a way of writing quotes. */
  private boolean isOneSided() {
    if (!has(Role.BID) || has(Role.PRICE)) {
      return false;
    }
    long bids = table.values(column(Role.BID)).stream().filter(Header::isNotZero).count();
    long asks = table.values(column(Role.ASK)).stream().filter(Header::isNotZero).count();
    long absent = 2L * table.rows().size() - bids - asks;
    return (absent > 1 && 20 * absent > table.rows().size())
        || (names.has("flags") && names.has("last"))
        || (known.vendor().equals("LEAN") && table.width() > 3);
  }

  private static boolean isNotZero(String number) {
    return number.chars().anyMatch(c -> c >= '1' && c <= '9');
  }

  private void describe() {
    if (!options.stampsAtStart() && names.find(ColumnNames.START) == column(Role.TIME)) {
      notes.add(name(column(Role.TIME)) + " looks like a bar's start: give --bar-stamp start");
    }
    if (layout.time().shiftNanos() > 0) {
      notes.add("LEAN stamps bars at their start, so stamps were moved to their end");
    }
    if (layout.newestFirst()) {
      notes.add("rows that run newest first were read in reverse");
    }
    String source = table.names().isEmpty() ? (known.vendor() + " without a header") : "header";
    understood.put("layout", options.columns() == null ? source.strip() : "--columns");
    understood.put("separator", table.separator() == '\t' ? "tab" : "'" + table.separator() + "'");
    understood.put("decimal mark", decimalComma ? "comma" : "point");
    understood.put("first row", "line " + (table.linesAbove() + 1));
    for (Role role : Role.values()) {
      if (role != Role.UNUSED && has(role)) {
        String where = "column " + (column(role) + 1) + " (" + name(column(role)) + ")";
        understood.put(role.name().toLowerCase(Locale.ROOT).replace('_', ' '), where);
      }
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
      understood.put("date", layout.time().day() + ", from the file's name");
    }
    understood.put("zone", zoneName(layout.zone()) + ", for stamps that carry none");
    understood.put("row order", layout.newestFirst() ? "newest first" : "oldest first");
  }

  public static String zoneName(ZoneId zone) {
    return zone instanceof ZoneOffset ? "UTC" + zone.getId().replace("Z", "") : zone.getId();
  }

  private PriceColumns prices() {
    prices = Objects.requireNonNullElseGet(prices, () -> new PriceColumns(table, decimalComma));
    return prices;
  }

  private boolean has(Role role) {
    return column(role) >= 0;
  }

  private int column(Role role) {
    return Arrays.asList(roles).indexOf(role);
  }

  private String name(int column) {
    return known.names().get(column);
  }

  private InputException lacks(String wanted) {
    return new InputException(
        "%s needs %s, but has %s: name the columns, as in --columns time,price,_,size"
            .formatted(label, wanted, Cells.quote(String.join(",", known.names()))));
  }
}
