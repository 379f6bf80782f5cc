package io.jumpwatch.feed.text;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How delimited text is spelt, where it does not show. A null is worked out from the file.
 *
 * @param dateOrder the order of a date such as 01/02/2024
 * @param decimalComma whether 1,234 is a little over one
 * @param encoding the encoding of text with no byte-order mark
 * @param sheet a workbook's sheet, by name or by number from 1
 * @param columns the columns of a series or a book that the user named
 */
public record TextOptions(
    @Nullable DateOrder dateOrder,
    @Nullable Boolean decimalComma,
    @Nullable Charset encoding,
    @Nullable String sheet,
    NamedColumns columns) {
  /** Nothing told. */
  public static final TextOptions DETECT = new TextOptions(null, null, null);

  /** With no sheet or column named. */
  public TextOptions(
      @Nullable DateOrder dateOrder, @Nullable Boolean decimalComma, @Nullable Charset encoding) {
    this(dateOrder, decimalComma, encoding, null, NamedColumns.NONE);
  }

  /** The same spelling, for another sheet. */
  public TextOptions withSheet(@Nullable String other) {
    return new TextOptions(dateOrder, decimalComma, encoding, other, columns);
  }

  /** The same spelling, with these columns named. */
  public TextOptions withColumns(NamedColumns named) {
    return new TextOptions(dateOrder, decimalComma, encoding, sheet, named);
  }

  /** The order of day, month and year in a date that does not start with a four-digit year. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }
}
