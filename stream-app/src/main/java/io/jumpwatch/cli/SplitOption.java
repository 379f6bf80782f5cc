package io.jumpwatch.cli;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Admission;
import io.jumpwatch.schemas.position.DeclaredSplit;
import io.jumpwatch.schemas.time.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The splits that a live book's settings declare. */
final class SplitOption {
  private static final Pattern FORM = Pattern.compile("(.+)=([^=@]+)@([^=@]+)");

  @Option(
      names = "--split",
      paramLabel = "SYMBOL=RATIO@DATE",
      description = "Declare a split from its first day in new shares, as in AAPL=4@2020-08-31.")
  private List<String> splits = new ArrayList<>();

  List<DeclaredSplit> declared() {
    return splits.stream().map(SplitOption::parse).toList();
  }

  private static DeclaredSplit parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || !Admission.isValidSymbol(parts.group(1))) {
      throw fault(text, "write SYMBOL=RATIO@DATE, as in AAPL=4@2020-08-31");
    }
    double ratio = DeclaredSplit.ratio(parts.group(2));
    if (Double.isNaN(ratio)) {
      throw fault(text, DeclaredSplit.RATIO_RULE);
    }
    String when = parts.group(3);
    try {
      Instant time = Times.iso(when.contains("T") ? when : when + "T00:00:00Z", null);
      return new DeclaredSplit(
          Math.multiplyExact(time.getEpochSecond(), 1_000_000_000L), parts.group(1), ratio);
    } catch (DateTimeException | ArithmeticException e) {
      throw fault(text, "write its date as 2020-08-31, or a time as 2020-08-31T13:30:00Z");
    }
  }

  private static InputException fault(String text, String fix) {
    return new InputException("--split " + text + ": " + fix);
  }
}
