package io.jumpwatch.models.shock.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.stat.ranking.NaturalRanking;

/**
 * How well probabilities foretold what happened.
 *
 * @param brierSkill 1 - brier / baseBrier: above 0 beats always saying the base rate; empty if that
 *     was perfect
 * @param auc the chance that an event's day was rated above a quiet one; empty without both kinds
 * @param reliability the bins that hold a forecast
 */
public record Scorecard(
    int days,
    int events,
    double baseRate,
    double brier,
    double baseBrier,
    OptionalDouble brierSkill,
    double logLoss,
    double baseLogLoss,
    OptionalDouble auc,
    List<Bin> reliability) {

  /** Log loss takes probabilities to be at least this far from 0 and 1, so that it is finite. */
  public static final double LOG_LOSS_FLOOR = 1e-6;

  private static final double[] EDGES = {0, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1};

  /** The forecasts from {@code from} up to {@code to}, and how often the event followed. */
  public record Bin(double from, double to, int days, double meanForecast, double observedRate) {}

  /**
   * Scores one or more forecasts.
   *
   * @param baseRate the forecast to beat, known before the first of these days
   */
  public static Scorecard of(double[] forecasts, boolean[] happened, double baseRate) {
    int days = forecasts.length;
    if (days == 0 || days != happened.length) {
      throw new IllegalArgumentException("there is no day with both a forecast and an outcome");
    }
    int events = 0;
    double brier = 0;
    double baseBrier = 0;
    double logLoss = 0;
    double baseLogLoss = 0;
    for (int i = 0; i < days; i++) {
      int outcome = happened[i] ? 1 : 0;
      events += outcome;
      brier += Math.pow(forecasts[i] - outcome, 2) / days;
      baseBrier += Math.pow(baseRate - outcome, 2) / days;
      logLoss += loss(forecasts[i], happened[i]) / days;
      baseLogLoss += loss(baseRate, happened[i]) / days;
    }
    OptionalDouble skill =
        baseBrier > 0 ? OptionalDouble.of(1 - brier / baseBrier) : OptionalDouble.empty();
    return new Scorecard(
        days,
        events,
        baseRate,
        brier,
        baseBrier,
        skill,
        logLoss,
        baseLogLoss,
        auc(forecasts, happened, events),
        bins(forecasts, happened));
  }

  private static double loss(double forecast, boolean happened) {
    return -Math.log(Math.max(LOG_LOSS_FLOOR, happened ? forecast : 1 - forecast));
  }

  private static OptionalDouble auc(double[] forecasts, boolean[] happened, int events) {
    double pairs = (double) events * (forecasts.length - events);
    if (pairs == 0) {
      return OptionalDouble.empty();
    }
    double[] ranks = new NaturalRanking().rank(forecasts);
    double rankSum =
        IntStream.range(0, ranks.length).filter(i -> happened[i]).mapToDouble(i -> ranks[i]).sum();
    return OptionalDouble.of((rankSum - events * (events + 1.0) / 2) / pairs);
  }

  private static List<Bin> bins(double[] forecasts, boolean[] happened) {
    List<Bin> bins = new ArrayList<>();
    for (int b = 1; b < EDGES.length; b++) {
      int days = 0;
      double forecast = 0;
      double events = 0;
      for (int i = 0; i < forecasts.length; i++) {
        if (forecasts[i] >= EDGES[b - 1] && (forecasts[i] < EDGES[b] || b == EDGES.length - 1)) {
          days++;
          forecast += forecasts[i];
          events += happened[i] ? 1 : 0;
        }
      }
      if (days > 0) {
        bins.add(new Bin(EDGES[b - 1], EDGES[b], days, forecast / days, events / days));
      }
    }
    return List.copyOf(bins);
  }
}
