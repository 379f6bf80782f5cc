package io.jumpwatch.feed.books;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.feed.layout.ColumnEvidence.Kind;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.NamedColumns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Says why a book has no column of symbols or of sizes, and which column is likeliest meant. */
record MissingColumn(RowFile rows, BookColumns columns) {
  private static final Pattern LIKE_SYMBOL =
      Pattern.compile("symbol|ticker|code|security|stock|instrument|ric|isin|cusip|sedol");
  private static final Pattern LIKE_QUANTITY =
      Pattern.compile("quantity|qty|shares|units|held|holdings?|pos|position|size|contracts");
  private static final Pattern NO_SIZE =
      Pattern.compile("weights?|price|cost|gain|change|account|id|no|number|rate");

  InputException refusal() {
    String needs = rows.label() + " needs the header symbol,value or symbol,quantity";
    if (rows.names().isEmpty()) {
      return new InputException(needs);
    }
    for (int column : columns.skipped()) {
      String key = columns.heading(column).key();
      if (columns.symbol >= 0
          && !columns.isWhole(column)
          && (BookColumns.VALUE.contains(key) || BookColumns.QUANTITY.contains(key))) {
        return notInFull(column);
      }
    }
    String names = Printable.listed(rows.names().stream().map(Cells::quote).toList());
    return new InputException(
        "%s: none of %s is the %s: %s"
            .formatted(
                needs,
                names,
                columns.symbol < 0 ? "symbol" : "value or quantity",
                Cells.fix(names, "rename the one that is, or name it, as in " + suggestion())));
  }

  /** The refusal of a column of percentages, thousands or millions. */
  InputException notInFull(int column) {
    String cause =
        columns.isPercent(column)
            ? "holds percentages, which are not money: multiply them by the book's worth"
            : "is in thousands or millions: write the amounts in full";
    return new InputException(
        "%s: column %s %s".formatted(rows.label(), columns.heading(column).quoted(), cause));
  }

  private String suggestion() {
    List<String> pairs = new ArrayList<>();
    if (columns.symbol < 0) {
      pairs.add("symbol=" + likeliestSymbol().map(Heading::name).orElse("HEADER"));
    }
    if (Math.max(columns.quantity, columns.value) < 0) {
      pairs.add(
          likeliestSize()
              .map(size -> (isMoney(size) ? "value=" : "quantity=") + size.name())
              .orElse("quantity=HEADER"));
    }
    String[] first = String.join(",", pairs).split("=", 2);
    return NamedColumns.flag(first[0], first[1]);
  }

  private Optional<Heading> likeliestSymbol() {
    return columns.skipped().stream()
        .filter(c -> columns.holdsText(c) || columns.heading(c).mentions(LIKE_SYMBOL))
        .min(
            Comparator.comparing((Integer c) -> !columns.heading(c).mentions(LIKE_SYMBOL))
                .thenComparing(c -> -columns.evidence(c).distinct().size())
                .thenComparing(c -> String.join("", columns.evidence(c).distinct()).length()))
        .map(columns::heading);
  }

  private Optional<Heading> likeliestSize() {
    return columns.skipped().stream()
        .filter(c -> columns.holds(c, Kind.NUMBERS) && columns.isWhole(c))
        .filter(c -> !columns.prices().contains(c))
        .map(columns::heading)
        .filter(heading -> heading.mentions(LIKE_QUANTITY) || !heading.mentions(NO_SIZE))
        .min(
            Comparator.comparing((Heading heading) -> !heading.mentions(LIKE_QUANTITY))
                .thenComparing(MissingColumn::isMoney, Comparator.reverseOrder()));
  }

  private static boolean isMoney(Heading heading) {
    return heading.mentions(BookColumns.LIKE_VALUE) || !heading.currency().isEmpty();
  }
}
