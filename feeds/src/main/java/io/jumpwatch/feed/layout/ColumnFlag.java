package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.NamedColumns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --columns} says of one table: every column by its place, or some by their headers.
 */
final class ColumnFlag {
  /** The role of a column that is to be neither read nor judged. */
  static final String SKIP = "_";

  private static final List<String> ROLES =
      List.of(
          ("time date millis symbol suffix price bid ask open high low close size action conditions"
                  + " correction tape _")
              .split(" ", -1));

  private final String label;
  private final Table table;
  private final @Nullable String positional;

  /** The role of each column that was named by its header. */
  private final Map<Integer, String> roles = new LinkedHashMap<>();

  private final List<String> names;

  ColumnFlag(String label, Table table, @Nullable String flag) {
    this.label = label;
    this.table = table;
    positional = flag == null || flag.contains("=") ? null : flag;
    if (flag != null && positional == null) {
      find(NamedColumns.parse(flag, ROLES));
    }
    names = positional == null && table.names().isEmpty() ? List.of() : checkedNames();
  }

  private void find(NamedColumns named) {
    if (table.names().isEmpty()) {
      throw new InputException(
          label + " has no header: name its columns in order, as in --columns time,price,_,size");
    }
    for (String role : named.headers().keySet()) {
      int column = named.find(role, table.names(), label);
      if (roles.put(column, role) != null) {
        throw new InputException(
            "--columns: " + Cells.quote(table.names().get(column)) + " is given two roles");
      }
    }
  }

  /** Whether the user named every column in order, and so chose what to skip. */
  boolean isPositional() {
    return positional != null;
  }

  /** The role of each column that was named by its header. */
  Map<Integer, String> roles() {
    return Collections.unmodifiableMap(roles);
  }

  /** The positional names, or else the header's; none if there is neither. */
  List<String> names() {
    return names;
  }

  private List<String> checkedNames() {
    List<String> own = table.names();
    List<String> given = new ArrayList<>(positional == null ? own : Cells.split(positional, ','));
    for (String name : isPositional() ? given : List.<String>of()) {
      if (!ColumnNames.key(name).isEmpty() && !ColumnNames.isKnown(name)) {
        throw new InputException(
            "--columns: unknown name %s: use %s; or give ROLE=HEADER, as in price=LTP"
                .formatted(Cells.quote(name), String.join(", ", ROLES)));
      }
    }
    if (given.size() < own.size() && own.get(own.size() - 1).endsWith("[]")) {
      // A list of codes comes after the columns that --columns counts.
      given.addAll(Collections.nCopies(own.size() - 1 - given.size(), SKIP));
      given.add(own.get(own.size() - 1));
    }
    requireWidth(given.size());
    while (given.size() > table.width() && given.get(given.size() - 1).isEmpty()) {
      given.remove(given.size() - 1);
    }
    return List.copyOf(given);
  }

  private void requireWidth(int names) {
    long longer =
        table.rows().stream()
            .filter(row -> Cells.filled(row.subList(Math.min(names, row.size()), row.size())) > 0)
            .count();
    if (2 * longer > table.rows().size()
        || (isPositional() && names > Math.max(table.width(), table.names().size()))) {
      throw new InputException(
          "%s: its rows have %d columns but %s names %d: name each with --columns, using _ to skip"
              .formatted(label, table.width(), isPositional() ? "--columns" : "its header", names));
    }
  }

  /** These names, changed so that each named column is the first choice for its role. */
  List<String> applyTo(List<String> usual) {
    if (roles.isEmpty()) {
      return usual;
    }
    List<String> applied = new ArrayList<>(usual);
    roles.forEach(
        (column, role) -> {
          String own = ColumnNames.plain(usual.get(column));
          // A close still marks bars, and the name of a time may state its zone.
          String word = role.equals("price") && own.equals("close") ? own : role;
          List<String> rivals = ColumnNames.rivals(word);
          boolean keepsName = role.equals("time") && rivals.contains(own);
          for (int i = 0; i < applied.size(); i++) {
            if (!roles.containsKey(i) && rivals.contains(ColumnNames.plain(usual.get(i)))) {
              applied.set(i, SKIP);
            }
          }
          applied.set(column, keepsName ? usual.get(column) : word);
        });
    return applied;
  }

  /** The flag that keeps the pairs given so far, and gives this column a role. */
  String with(int column, String role) {
    String others =
        roles.entrySet().stream()
            .filter(pair -> pair.getKey() != column && !pair.getValue().equals(role))
            .map(pair -> "," + pair.getValue() + "=" + table.names().get(pair.getKey()))
            .collect(Collectors.joining());
    return NamedColumns.flag(role, table.names().get(column) + others);
  }
}
