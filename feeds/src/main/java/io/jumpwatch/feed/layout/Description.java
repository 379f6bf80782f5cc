package io.jumpwatch.feed.layout;

import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.layout.TimeRule.Form;
import io.jumpwatch.feed.layout.known.NamedLayout;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** A decision in words for a person. */
final class Description {
  private Description() {}

  /** What was assumed, and what the user asked for in vain. */
  static List<String> notes(Decision decision) {
    Columns columns = decision.columns();
    FeedOptions options = columns.sample().options;
    NamedLayout named = decision.named();
    Layout layout = decision.layout();
    List<String> notes = new ArrayList<>();
    if (named.zone() != null && options.zone() == null && TimeChoice.statedZone(columns) == null) {
      notes.add(
          "stamps were read in %s, as %s writes them; --tz overrides this"
              .formatted(Header.zoneName(layout.zone()), named.vendor()));
    }
    if (options.priceScale() == null && layout.divisor() != 1) {
      notes.add(
          "prices were divided by %,.0f; --price-scale overrides this".formatted(layout.divisor()));
    }
    for (Map.Entry<Integer, String> asked : columns.sample().flag.roles().entrySet()) {
      if (columns.roles().get(asked.getKey()) == Role.UNUSED
          && !asked.getValue().matches("open|high|low|close|_")) {
        notes.add(
            "--columns: %s was not used as the %s"
                .formatted(columns.name(asked.getKey()), asked.getValue()));
      }
    }
    int time = columns.of(Role.TIME);
    if (!options.stampsAtStart() && columns.names().find(ColumnNames.START) == time) {
      notes.add(columns.name(time) + " looks like a bar's start: give --bar-stamp start");
    }
    if (layout.time().shiftNanos() > 0) {
      notes.add(named.vendor() + " stamps bars at their start, so stamps were moved to their end");
    }
    Form form = layout.time().form();
    if (form == Form.MILLIS_OF_DAY || (form == Form.SECONDS_OF_DAY && named.clock() == null)) {
      notes.add(
          "times were read as %sseconds since midnight"
              .formatted(form == Form.MILLIS_OF_DAY ? "milli" : ""));
    }
    if (layout.newestFirst()) {
      notes.add("rows that run newest first were read in reverse");
    }
    return notes;
  }

  /** What {@code inspect} shows, in order, as labels and values. */
  static Map<String, String> understood(Decision decision) {
    Columns columns = decision.columns();
    Table table = columns.table();
    NamedLayout named = decision.named();
    Layout layout = decision.layout();
    Map<String, String> shown = new LinkedHashMap<>();
    String source = table.names().isEmpty() ? named.vendor() + " without a header" : "header";
    shown.put("layout", columns.told() ? "--columns" : source.strip());
    if (!named.name().isEmpty()) {
      shown.put("layout name", named.name());
    }
    shown.put("separator", table.separator() == '\t' ? "tab" : "'" + table.separator() + "'");
    shown.put("decimal mark", layout.decimalComma() ? "comma" : "point");
    shown.put("first row", "line " + (table.linesAbove() + 1));
    for (Role role : Role.values()) {
      int column = columns.of(role);
      if (role != Role.UNUSED && column >= 0) {
        String where = "column " + (column + 1) + " (" + columns.name(column) + ")";
        shown.put(role.name().toLowerCase(Locale.ROOT).replace('_', ' '), where);
      }
    }
    List<String> skipped =
        IntStream.range(0, columns.roles().size())
            .filter(i -> columns.roles().get(i) == Role.UNUSED)
            .mapToObj(i -> columns.hasName(i) ? columns.name(i) : "column " + (i + 1))
            .toList();
    if (!skipped.isEmpty()) {
      shown.put("skipped", String.join(", ", skipped));
    }
    shown.putIfAbsent("symbol", layout.symbol());
    shown.putIfAbsent("price", layout.oneSided() ? "mid of the latest sides" : "mid");
    if (layout.divisor() != 1) {
      shown.put("price scale", Double.toString(1 / layout.divisor()));
    }
    if (layout.time().order() != null) {
      shown.put("date order", layout.time().order().name().toLowerCase(Locale.ROOT));
    }
    if (layout.time().day() != null) {
      shown.put("date", layout.time().day() + ", from the file's path");
    }
    shown.put("zone", Header.zoneName(layout.zone()) + ", for stamps that carry none");
    shown.put("row order", layout.newestFirst() ? "newest first" : "oldest first");
    return shown;
  }
}
