package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.text.Cells;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Words the refusal of a table that lacks a column, with the likeliest one to name. */
final class MissingColumns {
  private static final String TIME_HINT = ".*(time|date|stamp|epoch|clock|when).*";
  private static final String PRICE_HINT = ".*(price|px|prc|last|close|trade|rate|value).*";
  private static final String COUNT_HINT = ".*(qty|quantity|size|vol|count|interest|seq).*";

  private MissingColumns() {}

  static InputException time(Columns columns) {
    return lacks(
        columns,
        "a column named time, timestamp, datetime or date",
        "time",
        List.of(
            i -> columns.holds(i).kind() == Kind.DATES,
            i -> columns.table().values(i).stream().allMatch(cell -> cell.matches("[\\d.]{10,}")),
            i -> columns.isNamed(i, TIME_HINT),
            i -> columns.holds(i).varies()));
  }

  static InputException price(Columns columns) {
    Sample sample = columns.sample();
    return lacks(
        columns,
        "a column named price or close, or both bid and ask",
        "price",
        List.of(
            sample::isNumeric,
            i -> !columns.isNamed(i, COUNT_HINT),
            i -> columns.holds(i).varies(),
            i -> sample.isNumeric(i) && sample.movesLikePrice(i),
            i -> !columns.isNamed(i, PriceChoice.NO_TRADE),
            i -> columns.isNamed(i, PRICE_HINT),
            i -> !sample.isWhole(i)));
  }

  /** Each of the {@code signs} outweighs all those after it, and the first column wins a tie. */
  private static InputException lacks(
      Columns columns, String wanted, String role, List<IntPredicate> signs) {
    if (columns.table().names().stream().anyMatch(Cells::isGarbled)) {
      return new InputException(columns.sample().label + " " + Header.CHARSET_ADVICE);
    }
    Comparator<Integer> likelier = (a, b) -> 0;
    for (IntPredicate sign : signs) {
      likelier = likelier.thenComparing(i -> !sign.test(i));
    }
    String flag =
        columns.skipped(i -> columns.holds(i).filled() > 0).stream()
            .min(likelier)
            .map(column -> columns.flagFor(column, role))
            .orElse("--columns " + role + "=HEADER");
    List<String> names =
        IntStream.range(0, columns.roles().size()).mapToObj(columns::name).toList();
    return new InputException(
        "%s needs %s, but has %s: name it, as in %s"
            .formatted(columns.sample().label, wanted, Cells.quote(String.join(",", names)), flag));
  }
}
