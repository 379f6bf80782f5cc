package io.jumpwatch.feed.text;

import io.jumpwatch.config.InputException;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Settles a file's decimal mark by the cells that can be read in only one way. Not thread-safe.
 *
 * <p>The columns that are read decide. Where they hold only the likes of 1.500, the skipped columns
 * do: beside a price of 172,97 that is fifteen hundred.
 */
public final class DecimalMark {
  private final String label;
  private final char separator;
  private final boolean oftenWhole;
  private final Numbers point = new Numbers(false);
  private final Numbers comma = new Numbers(true);
  private final Votes read = new Votes();
  private final Votes skipped = new Votes();
  private final Set<Integer> columnsWithWhole = new HashSet<>();
  private final Set<Integer> columnsWithOpenPoint = new HashSet<>();
  private @Nullable String openComma;
  private @Nullable String openPoint;

  private final class Votes {
    int forPoint;
    int forComma;

    /** Counts the cell, and returns whether it reads both ways. */
    boolean count(String cell) {
      boolean asPoint = !Double.isNaN(point.read(cell));
      boolean asComma = !Double.isNaN(comma.read(cell));
      forPoint += asPoint && !asComma ? 1 : 0;
      forComma += asComma && !asPoint ? 1 : 0;
      return asPoint && asComma;
    }
  }

  /** Starts with no evidence. {@code oftenWhole} is true of quantities, and false of prices. */
  public DecimalMark(String label, char separator, boolean oftenWhole) {
    this.label = label;
    this.separator = separator;
    this.oftenWhole = oftenWhole;
  }

  /** Takes in a cell of a column that is read. */
  public void seeRead(int column, String cell) {
    if (!hasMark(cell)) {
      if (Cells.looksLikeValue(cell)) {
        columnsWithWhole.add(column);
      }
    } else if (read.count(cell)) {
      if (cell.indexOf(',') >= 0) {
        openComma = cell;
      } else {
        openPoint = cell;
        columnsWithOpenPoint.add(column);
      }
    }
  }

  /** Takes in a cell of any other column but a time's. */
  public void seeSkipped(String cell) {
    if (hasMark(cell)) {
      skipped.count(cell);
    }
  }

  /** Whether the columns that are read have shown their mark. */
  public boolean isShown() {
    return read.forPoint != read.forComma;
  }

  /** Whether no cell that is read has a mark, and the skipped ones show a comma. */
  public boolean isCommaInSkippedAlone() {
    boolean unmarked = read.forPoint + read.forComma == 0 && openComma == null && openPoint == null;
    return unmarked
        && (skipped.forComma > skipped.forPoint || (skipped.forPoint == 0 && separator == ';'));
  }

  /** Whether the mark is a comma. It is an error if that matters and nothing shows it. */
  public boolean isComma() {
    // Prices that all have three places are ordinary; 987 beside 1.041 is not.
    boolean pointInDoubt =
        oftenWhole || !Collections.disjoint(columnsWithWhole, columnsWithOpenPoint);
    String open =
        openComma != null ? openComma : pointInDoubt || separator == ';' ? openPoint : null;
    if (isShown() || open == null) {
      return read.forComma > read.forPoint;
    }
    if ((skipped.forPoint == 0) != (skipped.forComma == 0)) {
      return skipped.forComma > 0;
    }
    // Semicolons are what a spreadsheet writes where the comma is the decimal mark.
    if (skipped.forPoint == 0 && openComma != null && separator == ';') {
      return true;
    }
    if (openComma == null && (!pointInDoubt || (skipped.forComma == 0 && separator == ','))) {
      return false;
    }
    throw new InputException(
        "%s: the %s in %s may mark decimals or thousands: give --decimal-mark comma or point"
            .formatted(label, openComma != null ? "comma" : "point", Cells.quote(open)));
  }

  private static boolean hasMark(String cell) {
    return cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
  }
}
