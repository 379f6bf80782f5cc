package io.jumpwatch.models.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * What to fit, and how.
 *
 * @param series one, or two of equal length; finite, oldest first, and not to be changed
 * @param settings the values given for {@link Model#settings()}
 * @param progress takes the share done, from any thread
 */
public record Request(
    List<double[]> series,
    double periodsPerYear,
    String method,
    Map<String, String> settings,
    long seed,
    DoubleConsumer progress) {

  /** One series with no settings, seed 1 and no progress. */
  public static Request of(double[] values, double periodsPerYear, String method) {
    return new Request(List.of(values), periodsPerYear, method, Map.of(), 1, share -> {});
  }

  /** The same with these settings. */
  public Request with(Map<String, String> chosen) {
    return new Request(series, periodsPerYear, method, chosen, seed, progress);
  }

  /** The first series, once every series is known to be long enough and not constant. */
  public double[] values(int least) {
    for (double[] values : series) {
      if (values.length < least) {
        throw new IllegalArgumentException(
            "the series is too short: it has "
                + values.length
                + " observations and this needs "
                + least);
      }
      var range = Arrays.stream(values).summaryStatistics();
      if (range.getMax() - range.getMin() <= 1e-11 * Math.abs(range.getMax())) {
        throw new IllegalArgumentException(
            "the series is constant: check --column, --from and --to");
      }
    }
    return series.get(0);
  }

  /** A setting that is a number in this range, if it was given. */
  public OptionalDouble number(String name, double least, double most) {
    String text = settings.get(name);
    if (text == null) {
      return OptionalDouble.empty();
    }
    double value =
        text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
            ? Double.parseDouble(text)
            : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "--" + name + " must be from " + least + " to " + most + ", not " + text);
    }
    return OptionalDouble.of(value);
  }

  /** A setting that is a whole number in this range. */
  public int count(String name, int usual, int least, int most) {
    String text = settings.getOrDefault(name, Integer.toString(usual));
    if (!text.matches("\\d{1,9}")
        || Integer.parseInt(text) < least
        || Integer.parseInt(text) > most) {
      throw new IllegalArgumentException(
          "--" + name + " must be a whole number from " + least + " to " + most + ", not " + text);
    }
    return Integer.parseInt(text);
  }

  /** A setting that is one of these words; the first is the default. */
  public String choice(String name, String... words) {
    String text = settings.getOrDefault(name, words[0]);
    if (!List.of(words).contains(text)) {
      throw new IllegalArgumentException(
          "--" + name + " must be " + String.join(" or ", words) + ", not " + text);
    }
    return text;
  }
}
