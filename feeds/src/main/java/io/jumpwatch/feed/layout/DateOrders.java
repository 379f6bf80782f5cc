package io.jumpwatch.feed.layout;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.records.FileTables;
import io.jumpwatch.feed.stamps.StampSpelling;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.TextOptions;
import io.jumpwatch.feed.text.TextOptions.DateOrder;
import io.jumpwatch.feed.unpacking.FileBytes;
import io.jumpwatch.feed.unpacking.FileBytes.Part;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Settles whether the day or the month comes first, by the dates that only one order allows. */
final class DateOrders {
  private static final int MONTHS = 12;
  private static final int DAYS = 31;

  private final Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
  private @Nullable String example;
  private boolean dotted;

  private DateOrders() {}

  /** The order, or null if the dates need none. Reads on through the file if the sample is open. */
  static @Nullable DateOrder settle(Path file, Part part, Table table, int column, TextOptions text)
      throws IOException {
    if (text.dateOrder() != null) {
      return text.dateOrder();
    }
    DateOrders orders = new DateOrders();
    List<String> dates = table.values(column);
    int unordered = 0;
    for (String date : dates) {
      unordered += orders.see(date) ? 1 : 0;
    }
    if (2 * unordered <= dates.size()) {
      return null;
    }
    // No country writes the month first with dots.
    if (orders.dotted && orders.possible.contains(DateOrder.DMY)) {
      return DateOrder.DMY;
    }
    if (orders.possible.size() > 1 && FileBytes.canReopen(file)) {
      orders.seeAll(file, part.label(), column, text);
    }
    if (orders.possible.size() == 1) {
      return orders.possible.iterator().next();
    }
    String cause = orders.possible.isEmpty() ? "fit no one order" : "may have day or month first";
    throw new InputException(
        "%s: dates such as %s %s: give --date-order dmy, mdy or ymd"
            .formatted(part.label(), Cells.quote(String.valueOf(orders.example)), cause));
  }

  private void seeAll(Path file, String label, int column, TextOptions text) throws IOException {
    try (FileTables tables = new FileTables(file, text)) {
      Part part = tables.next();
      while (part != null && !part.label().equals(label)) {
        part = tables.next();
      }
      if (part != null) {
        TableRows rows = new TableRows(label, tables.rows());
        for (List<String> row; possible.size() > 1 && (row = rows.next()) != null; ) {
          see(column < row.size() ? row.get(column) : "");
        }
      }
    }
  }

  private boolean see(String date) {
    if (date.length() < 6
        || (Character.isDigit(date.charAt(2)) && Character.isDigit(date.charAt(1)))) {
      return false;
    }
    Matcher parts = StampSpelling.UNORDERED.matcher(date);
    if (!parts.lookingAt()) {
      return false;
    }
    example = example == null ? date : example;
    dotted = parts.group(2).equals(".");
    int first = Integer.parseInt(parts.group(1));
    int second = Integer.parseInt(parts.group(3));
    if (first > DAYS || second > MONTHS) {
      possible.remove(DateOrder.DMY);
    }
    if (first > MONTHS || second > DAYS) {
      possible.remove(DateOrder.MDY);
    }
    if (second > MONTHS || Integer.parseInt(parts.group(4)) > DAYS || !parts.group(2).equals("-")) {
      possible.remove(DateOrder.YMD);
    }
    return true;
  }
}
