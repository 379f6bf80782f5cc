package io.jumpwatch.feed.records;

import io.jumpwatch.feed.text.Currencies;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Spells a workbook's cells as text. Not thread-safe.
 *
 * <p>A number keeps every digit, however it is shown. Its format counts only where it gives a
 * meaning: a date, a percentage, a currency, or the leading zeros of a code.
 */
final class WorkbookCells {
  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final LocalDate DAY_ZERO_1900 = LocalDate.of(1899, 12, 30);
  private static final LocalDate DAY_ZERO_1904 = LocalDate.of(1904, 1, 1);

  /** Excel counts a 29 February 1900, so days before this one are out by one. */
  private static final int MARCH_1900 = 61;

  private static final int YEAR_10000 = 2_958_466;
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

  /** Built-in formats have only a number (ECMA-376 part 1, 18.8.30). */
  private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-7]|2[7-9]|3[0-6]|5[0-8]");

  private static final Pattern BUILT_IN_CLOCK = Pattern.compile("1[89]|2[0-2]|4[5-7]");
  private static final Pattern LITERAL =
      Pattern.compile("(?i)\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|general");

  private record Meaning(
      boolean date, boolean clock, boolean percent, String currency, int digits) {}

  private final Map<Integer, Meaning> meanings = new HashMap<>();
  private final boolean from1904;
  private final boolean decimalComma;

  WorkbookCells(boolean from1904, boolean decimalComma) {
    this.from1904 = from1904;
    this.decimalComma = decimalComma;
  }

  String spell(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      int format = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
      return spell(
          number.doubleValue(),
          meanings.computeIfAbsent(format, id -> meaning(id, cell.getDataFormatString())));
    }
    if (cell.getValue() != null) {
      return cell.getValue().toString().strip();
    }
    // No result and an empty one look alike, but only a formula with "" in it gives the latter.
    String formula = cell.getFormula();
    return formula == null || formula.contains("\"\"") ? "" : "=" + formula;
  }

  private static Meaning meaning(int id, @Nullable String given) {
    String format = Objects.requireNonNullElse(given, "");
    String codes = LITERAL.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    boolean clock =
        BUILT_IN_CLOCK.matcher(Integer.toString(id)).matches() || codes.matches(".*[hs].*");
    return new Meaning(
        clock
            || BUILT_IN_DATE.matcher(Integer.toString(id)).matches()
            || codes.matches("[^0#]*[ymd].*"),
        clock,
        id == 9 || id == 10 || codes.contains("%"),
        Currencies.markIn(format.replace("[$", "[")),
        codes.matches("0+") ? codes.length() : 0);
  }

  private String spell(double value, Meaning meaning) {
    if (!Double.isFinite(value)) {
      return "#NUM!";
    }
    if (meaning.date() && value >= 0 && value < YEAR_10000) {
      return stamp(value, meaning.clock());
    }
    BigDecimal number =
        BigDecimal.valueOf(value).movePointRight(meaning.percent() ? 2 : 0).stripTrailingZeros();
    // A fourth place keeps 1.234 from being taken for thousands.
    String text = number.toPlainString() + (number.scale() == 3 ? "0" : "");
    if (value >= 0 && number.scale() <= 0) {
      text = "0".repeat(Math.max(0, meaning.digits() - text.length())) + text;
    }
    return meaning.currency()
        + (decimalComma ? text.replace('.', ',') : text)
        + (meaning.percent() ? "%" : "");
  }

  /** To the millisecond, which is as fine as Excel goes. */
  private String stamp(double days, boolean withClock) {
    long millis = Math.round(days * MILLIS_PER_DAY);
    LocalDate zero = from1904 ? DAY_ZERO_1904 : DAY_ZERO_1900.plusDays(days < MARCH_1900 ? 1 : 0);
    LocalDateTime time = zero.atStartOfDay().plus(Duration.ofMillis(millis));
    if (millis < MILLIS_PER_DAY) {
      return CLOCK.format(time);
    }
    return time.toLocalDate()
        + (withClock || millis % MILLIS_PER_DAY != 0 ? "T" + CLOCK.format(time) : "");
  }
}
