package io.jumpwatch.feed.records;

import io.jumpwatch.feed.text.Cells;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A format whose cells need no separator. Its first block is kept as cells and gives the sample, so
 * that how the format divides its rows has no bearing on the layout.
 */
abstract class RecordSource implements RowSource {
  private final RowCursor cursor = new RowCursor(this::read);
  private @Nullable CellBlock first;

  /** The names of the columns, or null if any header is among the rows. Asked once, and first. */
  abstract @Nullable List<String> names() throws IOException;

  /** The next rows, or null at the end. */
  abstract @Nullable RowBlock read() throws IOException;

  @Override
  public final List<List<String>> sample() throws IOException {
    CellBlock block = new CellBlock();
    List<String> names = names();
    if (names != null) {
      block.add(Cells.trimmed(names));
    }
    first = block.fill(cursor::nextRow);
    return block.sample();
  }

  @Override
  public final @Nullable RowBlock next() throws IOException {
    RowBlock block = first;
    first = null;
    return block == null ? cursor.nextBlock() : block;
  }

  /** Whether a list of this name may hold sale conditions. Other lists are skipped. */
  static boolean isCodeList(String name) {
    return name.equalsIgnoreCase("conditions") || name.equals("c");
  }

  /** The header of such a list, which is the last column. A plain c would be taken for a close. */
  static String codeListHeader(String name) {
    return name.equals("c") ? "c codes[]" : name + "[]";
  }

  /** A number without its exponent, which a stamp may not have. */
  static String plain(String number) {
    if (number.indexOf('E') < 0 && number.indexOf('e') < 0) {
      return number;
    }
    double value = Math.abs(Double.parseDouble(number));
    return value >= 1 && value < 1e19 ? new BigDecimal(number).toPlainString() : number;
  }
}
