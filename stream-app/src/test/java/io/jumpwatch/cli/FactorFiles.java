package io.jumpwatch.cli;

import io.jumpwatch.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** The four files of a {@code stress} command. */
record FactorFiles(Map<String, Path> byFlag) {
  static FactorFiles real() {
    return new FactorFiles(
        Map.of(
            "--index", RealData.file("daily/sp500_stooq.csv"),
            "--vix", RealData.file("daily/vix_cboe.csv"),
            "--bond-yield", RealData.file("daily/DGS10_fred_empty.csv"),
            "--earnings", RealData.file("daily/shiller_monthly.csv")));
  }

  /** The weekdays of 2001 to 2004. Month m of year y earns (y - 1950) + m / 100. */
  static FactorFiles simulated(Path folder) throws IOException {
    Random random = new Random(7);
    StringBuilder index = new StringBuilder("Date,Close\n");
    StringBuilder vix = new StringBuilder("DATE,OPEN,CLOSE\n");
    StringBuilder bond = new StringBuilder("DATE,DGS10\n");
    StringBuilder earnings = new StringBuilder("Date,SP500,Dividend,Earnings\n");
    double level = 1_000;
    double fear = 0;
    double rate = 0;
    for (LocalDate day = LocalDate.of(2000, 1, 1); day.getYear() < 2005; day = day.plusDays(1)) {
      if (day.getDayOfMonth() == 1) {
        earnings.append(
            "%s,1,1,%d.%02d\n".formatted(day, day.getYear() - 1950, day.getMonthValue()));
      }
      if (day.getYear() > 2000 && day.getDayOfWeek().getValue() < 6) {
        level *= Math.exp(0.012 * Math.exp(fear) * random.nextGaussian());
        fear = 0.95 * fear + 0.08 * random.nextGaussian();
        rate = 0.95 * rate + 0.3 * random.nextGaussian();
        index.append(day + "," + level + "\n");
        vix.append(day + ",20," + 20 * Math.exp(fear) + "\n");
        bond.append(day + "," + (6 + rate) + "\n");
      }
    }
    return new FactorFiles(
        Map.of(
            "--index", Files.writeString(folder.resolve("index.csv"), index),
            "--vix", Files.writeString(folder.resolve("vix.csv"), vix),
            "--bond-yield", Files.writeString(folder.resolve("bond.csv"), bond),
            "--earnings", Files.writeString(folder.resolve("earnings.csv"), earnings)));
  }

  /** Rewrites a simulated file; the pattern's ^ and $ match at each line. */
  void edit(String flag, String pattern, String replacement) throws IOException {
    Path file = byFlag.get(flag);
    Files.writeString(file, Files.readString(file).replaceAll("(?m)" + pattern, replacement));
  }

  FactorFiles without(String... flags) {
    Map<String, Path> rest = new TreeMap<>(byFlag);
    rest.keySet().removeAll(List.of(flags));
    return new FactorFiles(rest);
  }

  Run run(String command, Object... more) {
    List<Object> words = new ArrayList<>(List.of("stress", command));
    byFlag.forEach((flag, file) -> words.addAll(List.of(flag, file)));
    words.addAll(List.of(more));
    return Run.of(words.toArray());
  }
}
