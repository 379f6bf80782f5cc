package io.jumpwatch.events;

/** A return period as a person would say it. */
public final class Rarity {
  // In trading days, as on an exchange that is shut at weekends.
  private static final double WEEK = 5;
  private static final double MONTH = 21;
  private static final double YEAR = 252;

  /** The history behind a figure is about two years, so beyond this it says only "very rare". */
  private static final int MOST_YEARS = 10;

  private Rarity() {}

  /** Such as "about 3 times a day" or "about once in 3 months". */
  public static String inWords(double tradingDays) {
    long perDay = Math.round(1 / tradingDays);
    if (perDay >= 2) {
      return "about " + perDay + " times a day";
    }
    if (tradingDays > MOST_YEARS * YEAR) {
      return "rarer than once in " + MOST_YEARS + " years";
    }
    if (tradingDays >= YEAR - MONTH / 2) {
      return once(tradingDays / YEAR, "year");
    }
    if (tradingDays >= MONTH - WEEK / 2) {
      return once(tradingDays / MONTH, "month");
    }
    return tradingDays >= WEEK - 0.5 ? once(tradingDays / WEEK, "week") : once(tradingDays, "day");
  }

  private static String once(double count, String unit) {
    long whole = Math.round(count);
    return whole <= 1 ? "about once a " + unit : "about once in " + whole + " " + unit + "s";
  }
}
