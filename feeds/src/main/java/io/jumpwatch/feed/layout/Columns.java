package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.Layout.Role;
import io.jumpwatch.feed.text.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table's columns while their roles are being settled. Not thread-safe. */
final class Columns {
  final String label;
  final Table table;
  final ColumnNames names;
  final Role[] roles;

  /** Choices that a person should know of. */
  final List<String> notes;

  /** Whether the user named every column, and so chose what to skip. */
  final boolean told;

  private final ColumnFlag flag;
  private final List<String> usual;
  private final Map<Integer, ColumnEvidence> evidence = new HashMap<>();

  /** {@code usual} has each column's name, with the usual one in place of a vendor's own. */
  Columns(String label, Table table, List<String> usual, ColumnFlag flag, List<String> notes) {
    this.label = label;
    this.table = table;
    this.usual = flag.applyTo(usual);
    this.flag = flag;
    told = flag.isPositional();
    this.notes = notes;
    names = new ColumnNames(label, this.usual);
    roles = names.roles();
  }

  boolean has(Role role) {
    return of(role) >= 0;
  }

  /** The first column with the role, or -1. */
  int of(Role role) {
    return Arrays.asList(roles).indexOf(role);
  }

  /** The column of the price, or else of the bid. */
  int priced() {
    return of(has(Role.PRICE) ? Role.PRICE : Role.BID);
  }

  /** Whether the user named the column by its header. */
  boolean isChosen(int column) {
    return flag.roles().containsKey(column);
  }

  /** The columns with no role, and of which the user said nothing, that pass a test. */
  List<Integer> skipped(IntPredicate test) {
    return IntStream.range(0, roles.length)
        .filter(i -> roles[i] == Role.UNUSED && !isChosen(i))
        .filter(test)
        .boxed()
        .toList();
  }

  ColumnEvidence holds(int column) {
    return evidence.computeIfAbsent(column, unused -> ColumnEvidence.of(table, column));
  }

  String usualName(int column) {
    return usual.get(column);
  }

  /** The name as the user or the file wrote it. */
  String name(int column) {
    return told || column >= table.names().size() ? usual.get(column) : table.names().get(column);
  }

  /** Whether the column's name, in lower case and without punctuation, matches. */
  boolean isNamed(int column, String pattern) {
    return ColumnNames.key(name(column)).matches(pattern);
  }

  /** The column for a message: its quoted name, or its number. */
  String title(int column) {
    return "column "
        + (ColumnNames.key(name(column)).isEmpty() ? column + 1 : Cells.quote(name(column)));
  }

  String titles(List<Integer> columns) {
    return columns.stream().map(this::title).collect(Collectors.joining(" and "));
  }

  static String cell(List<String> row, int column) {
    return column < 0 || column >= row.size() ? "" : row.get(column);
  }

  /** A row's symbol with its suffixes. */
  String instrument(List<String> row) {
    return Layout.symbolOf(Arrays.asList(roles), row);
  }

  /** Gives a role to a column for what it holds, and says so. */
  void take(int column, Role role, String as) {
    roles[column] = role;
    notes.add("the " + title(column) + " was taken as " + as);
  }

  /** The roles so far as the words of {@code --columns}. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    for (int i = 0; i < roles.length; i++) {
      words.add(
          switch (roles[i]) {
            case CONDITION_LETTERS -> "sale_condition";
            case UNUSED, CONDITION_MASK, SUSPECT, CONTRACT, ROLL -> "_";
            default -> roles[i].name().toLowerCase(Locale.ROOT);
          });
    }
    return words;
  }

  /** The flag that keeps the roles so far and gives one more column this name. */
  String flagWith(int column, String word) {
    List<String> words = words();
    words.set(column, word);
    return "--columns " + String.join(",", words);
  }

  /** The flag that gives the column a role: by its header, where that is enough. */
  String flagFor(int column, String role) {
    boolean byHeader =
        !told
            && !ColumnNames.key(name(column)).isEmpty()
            && Collections.frequency(table.names(), name(column)) == 1;
    return byHeader ? flag.with(column, role) : flagWith(column, role);
  }

  InputException refusal(String why) {
    return new InputException(label + ": " + why);
  }
}
