package io.jumpwatch.feed.text;

import io.jumpwatch.config.InputException;
import io.jumpwatch.schemas.number.Decimals;
import java.util.List;
import java.util.regex.Pattern;

/** Reads numbers as people write them: decimal commas, thousands marks, currency signs. */
public final class Numbers {
  private static final Pattern CURRENCY = Pattern.compile("^\\p{Sc} ?| ?\\p{Sc}$");
  private static final Pattern POINT_GROUPS =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}(?:[, '\u2019]\\d{2,3}){0,5}[, '\u2019]\\d{3}(?:\\.\\d*)?");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[. '\u2019]\\d{3}){1,6}(?:,\\d*)?");
  private static final Pattern GROUP_MARK = Pattern.compile("[ '\u2019]");

  private final Decimals decimals = new Decimals();
  private final boolean decimalComma;

  public Numbers(boolean decimalComma) {
    this.decimalComma = decimalComma;
  }

  /** The number, or NaN. Not thread-safe. */
  public double read(String cell) {
    if (!(decimalComma && cell.indexOf('.') >= 0)
        && decimals.parse(decimalComma ? cell.replace(',', '.') : cell)) {
      return decimals.value;
    }
    String text = CURRENCY.matcher(cell.replace('\u2212', '-')).replaceFirst("");
    if ((decimalComma ? COMMA_GROUPS : POINT_GROUPS).matcher(text).matches()) {
      text = GROUP_MARK.matcher(text).replaceAll("").replace(decimalComma ? "." : ",", "");
    } else if (decimalComma && text.indexOf('.') >= 0) {
      return Double.NaN;
    }
    return decimals.parse(decimalComma ? text.replace(',', '.') : text)
        ? decimals.value
        : Double.NaN;
  }

  /** A size, which may be shortened as in 1.5M, or NaN. */
  public double readSize(String cell) {
    int power = cell.isEmpty() ? 0 : "KMB".indexOf(cell.charAt(cell.length() - 1)) + 1;
    double size = read(cell.substring(0, cell.length() - Math.min(power, 1)));
    return size >= 0 && Double.isFinite(size) ? size * Math.pow(1_000, power) : Double.NaN;
  }

  /** Whether these cells have decimal commas, by those that can be read in only one way. */
  public static boolean haveDecimalComma(String label, List<String> cells, char separator) {
    Numbers point = new Numbers(false);
    Numbers comma = new Numbers(true);
    String open = null;
    int forComma = 0;
    int forPoint = 0;
    boolean anyComma = false;
    for (String cell : cells) {
      anyComma |= cell.indexOf(',') >= 0;
    }
    for (String cell : anyComma ? cells : List.<String>of()) {
      boolean asPoint = !Double.isNaN(point.read(cell));
      boolean asComma = !Double.isNaN(comma.read(cell));
      forPoint += asPoint && !asComma ? 1 : 0;
      forComma += asComma && !asPoint ? 1 : 0;
      open = asPoint && asComma && cell.indexOf(',') >= 0 ? cell : open;
    }
    if (forComma != forPoint || open == null) {
      return forComma > forPoint;
    }
    // Semicolons are what a spreadsheet writes where the comma is the decimal mark.
    if (separator == ';') {
      return true;
    }
    throw new InputException(
        "%s: the comma in %s may mark decimals or thousands: give --decimal-mark comma or point"
            .formatted(label, Cells.quote(open)));
  }
}
