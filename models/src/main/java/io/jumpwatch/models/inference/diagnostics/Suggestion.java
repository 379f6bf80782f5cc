package io.jumpwatch.models.inference.diagnostics;

/** A model chosen by mean reversion and fat tails, after Table 1.1 of Sypkens (2010). */
record Suggestion(String model, String reason) {
  static Suggestion of(boolean positive, boolean reverts, boolean fatTails, boolean clustered) {
    String found =
        (reverts ? "The level reverts to a mean" : "No mean reversion shows")
            + " (ADF), and changes have "
            + (fatTails ? "fat tails" : "no fat tails")
            + " (Jarque-Bera)";
    if (!positive) {
      return new Suggestion(
          reverts ? "vasicek" : "ar",
          found + ". Only vasicek and ar allow values of zero or below.");
    }
    if (reverts) {
      return fatTails
          ? new Suggestion("log-vasicek", found + ". For an interest rate, also try cir.")
          : new Suggestion("vasicek", found + ". For longer memory, also try ar.");
    }
    if (!fatTails) {
      return new Suggestion("gbm", found + ".");
    }
    return clustered
        ? new Suggestion("garch", found + "; volatility comes in clusters (ARCH-LM).")
        : new Suggestion(
            "merton", found + " but no clusters of volatility (ARCH-LM), which points to jumps.");
  }
}
