package io.jumpwatch.schemas.tick;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;

/**
 * Which prints of US stocks set the last price, after the CTA and UTP plans' matrices, in each
 * vendor's spelling. Thread-safe. A code that is not in the table leaves a print regular.
 */
public final class SaleConditions {
  private static final int NONE = -1;
  private static final int CODES = 128;
  private static final Sale[] BY_LETTER = regular(CODES);
  private static final Sale[] BY_NUMBER = regular(CODES);
  private static final Sale[] BY_BIT = regular(Long.SIZE);

  static {
    define('W', 2, 20, Sale.INELIGIBLE); // Average price
    define('G', 5, NONE, Sale.INELIGIBLE); // Bunched sold
    define('C', 7, 1, Sale.INELIGIBLE); // Cash sale
    define('6', 8, 7, Sale.CLOSING); // Closing print
    define(NONE, 19, NONE, Sale.CLOSING); // Market centre closing trade
    define('4', 10, 9, Sale.INELIGIBLE); // Derivatively priced
    define('T', 12, 10, Sale.EXTENDED_HOURS); // Form T
    define(NONE, NONE, 13, Sale.EXTENDED_HOURS); // Extended hours
    define('U', 13, NONE, Sale.INELIGIBLE); // Extended hours, out of sequence
    define('M', 15, 24, Sale.INELIGIBLE); // Official close
    define('Q', 16, 26, Sale.INELIGIBLE); // Official open
    define('N', 20, 2, Sale.INELIGIBLE); // Next day
    define('H', 21, 22, Sale.INELIGIBLE); // Price variation
    define('P', 22, 25, Sale.INELIGIBLE); // Prior reference price
    define('R', 29, 3, Sale.INELIGIBLE); // Seller
    define('3', 32, NONE, Sale.INELIGIBLE); // Stopped stock, out of sequence
    define('Z', 33, 14, Sale.INELIGIBLE); // Sold out of sequence
    define('I', 37, 31, Sale.ODD_LOT); // Odd lot
    define('9', 38, NONE, Sale.INELIGIBLE); // Corrected consolidated close
    define('V', 52, 18, Sale.INELIGIBLE); // Contingent
    define('7', 53, NONE, Sale.INELIGIBLE); // Qualified contingent
    define(NONE, 35, NONE, Sale.INELIGIBLE); // Stock-option trade
    define(NONE, 42, NONE, Sale.INELIGIBLE); // Not eligible
    define(NONE, 43, NONE, Sale.INELIGIBLE); // Not eligible, extended hours
    define(NONE, 44, NONE, Sale.WITHDRAWN); // Cancelled
    define(NONE, 54, NONE, Sale.WITHDRAWN); // Errored
  }

  private SaleConditions() {}

  /**
   * Reads the plans' letters, as TAQ and Alpaca write them, with or without punctuation between.
   *
   * @param tape A, B or C, or 1 to 3, or N for Nasdaq's; empty if it is not known
   */
  public static Sale ofLetters(String letters, String tape) {
    Sale sale = Sale.REGULAR;
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      if (letter >= CODES || Character.isLowerCase(letter)) {
        return Sale.REGULAR; // A word, not codes.
      }
      // B is an average price to the CTA, and a bunched trade to the UTP.
      boolean average = letter == 'B' && !isUtp(letters, tape);
      sale = sale.and(average ? Sale.INELIGIBLE : BY_LETTER[letter]);
    }
    return sale;
  }

  /** Reads Polygon's numbers for stocks, with anything but digits between them. */
  public static Sale ofNumbers(String numbers) {
    Sale sale = Sale.REGULAR;
    int code = 0;
    for (int i = 0; i <= numbers.length(); i++) {
      if (isDigit(numbers, i)) {
        code = Math.min(CODES - 1, 10 * code + numbers.charAt(i) - '0');
      } else {
        sale = sale.and(BY_NUMBER[code]);
        code = 0;
      }
    }
    return sale;
  }

  /** Reads letters or numbers, whichever {@link #areLetters} takes them for. */
  public static Sale of(String codes, String tape) {
    return areLetters(codes) ? ofLetters(codes, tape) : ofNumbers(codes);
  }

  /** Whether these are the plans' letters. A lone digit is one of those only in quotes. */
  public static boolean areLetters(String codes) {
    boolean longNumber = false;
    for (int i = 0; i < codes.length(); i++) {
      if (codes.charAt(i) == '@' || Character.isLetter(codes.charAt(i))) {
        return true;
      }
      longNumber |= isDigit(codes, i) && isDigit(codes, i + 1);
    }
    return !longNumber && codes.indexOf('\'') >= 0;
  }

  /** Reads LEAN's hexadecimal mask. Anything else is regular. */
  public static Sale ofLeanMask(String hex) {
    long mask = 0;
    for (int i = 0; i < hex.length(); i++) {
      int digit = Character.digit(hex.charAt(i), 16);
      if (digit < 0) {
        return Sale.REGULAR;
      }
      mask = mask << 4 | digit;
    }
    Sale sale = Sale.REGULAR;
    for (; mask != 0; mask &= mask - 1) {
      sale = sale.and(BY_BIT[Long.numberOfTrailingZeros(mask)]);
    }
    return sale;
  }

  /** Reads LEAN's flag for a suspect print. */
  public static Sale ofLeanSuspect(String flag) {
    return flag.equals("1") ? Sale.WITHDRAWN : Sale.REGULAR;
  }

  /**
   * Reads the correction indicator of TAQ and Polygon, or Alpaca's word. A trade marked 1 stands:
   * it has the corrected price at the original time, and the record marked 12 has the wrong one.
   */
  public static Sale ofCorrection(String indicator) {
    return switch (indicator.toLowerCase(Locale.ROOT).replace(".0", "")) {
      case "7", "07", "8", "08", "10", "11", "12", "canceled", "incorrect" -> Sale.WITHDRAWN;
      default -> Sale.REGULAR;
    };
  }

  /**
   * Whether this is Polygon's name of a crypto or currency pair, whose numbers mean other things.
   */
  public static boolean isPair(String symbol) {
    return symbol.startsWith("X:") || symbol.startsWith("C:");
  }

  /**
   * Consumes the current JSON value, one code or an array of them, and spells it for {@link #of}.
   */
  public static String spell(JsonParser in) throws IOException {
    if (in.currentToken() != JsonToken.START_ARRAY) {
      return spellCode(in);
    }
    StringBuilder codes = new StringBuilder();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      codes.append(spellCode(in)).append(' ');
    }
    return codes.toString().strip();
  }

  private static String spellCode(JsonParser in) throws IOException {
    if (in.currentToken() == JsonToken.VALUE_STRING) {
      return "'" + in.getText() + "'";
    }
    in.skipChildren();
    return in.currentToken().isNumeric() ? in.getText() : "";
  }

  /** Only the UTP writes @ beside other letters. */
  private static boolean isUtp(String letters, String tape) {
    return switch (tape) {
      case "C", "3", "N" -> true;
      case "A", "B", "1", "2" -> false;
      default -> letters.indexOf('@') >= 0;
    };
  }

  private static boolean isDigit(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  private static void define(int letter, int polygonNumber, int leanBit, Sale sale) {
    if (polygonNumber != NONE) {
      BY_NUMBER[polygonNumber] = sale;
    }
    if (letter != NONE) {
      BY_LETTER[letter] = sale;
    }
    if (leanBit != NONE) {
      BY_BIT[leanBit] = sale;
    }
  }

  private static Sale[] regular(int codes) {
    Sale[] table = new Sale[codes];
    Arrays.fill(table, Sale.REGULAR);
    return table;
  }
}
