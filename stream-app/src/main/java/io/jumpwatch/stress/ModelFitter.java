package io.jumpwatch.stress;

import io.jumpwatch.config.InputException;
import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.ReturnForecast;
import io.jumpwatch.kernels.stress.StressModel;
import io.jumpwatch.models.shock.forecast.ForecastFitter;
import io.jumpwatch.models.shock.intensity.Estimate;
import io.jumpwatch.models.shock.intensity.Frequency;
import io.jumpwatch.models.shock.intensity.PriceModel;
import io.jumpwatch.models.shock.intensity.StressFit;
import io.jumpwatch.models.shock.intensity.StressFitter;
import io.jumpwatch.models.shock.intensity.StressOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Fits the paper's stress processes and the calibrated forecast to one history. */
public final class ModelFitter {
  private ModelFitter() {}

  /**
   * Fits the days asked for.
   *
   * @throws InputException if a factor is absent, or the data cannot support a fit
   */
  public static FittedModel fit(FactorHistory history, StressOptions options) {
    if (!history.has(Factor.BOND_YIELD) || !history.has(Factor.EARNINGS)) {
      throw new InputException("a fit needs --bond-yield and --earnings, for the yield ratio");
    }
    ForecastFitter forecasts = new ForecastFitter();
    List<Double> moves = new ArrayList<>();
    history.walk(
        (day, market, next) -> {
          if (next != null && market.isFresh(Factor.VIX)) {
            forecasts.add(market, Math.log(next.close() / day.close()));
            moves.add(next.close() / day.close() - 1);
          }
        });
    ReturnForecast forecast;
    StressFit fit;
    try {
      forecast = forecasts.fit();
      fit = StressFitter.fit(history.observations(), options);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "cannot fit %s to %s: %s".formatted(history.from(), history.to(), e.getMessage()), e);
    }
    PriceModel prices = fit.model();
    Map<String, Double> parameters = new LinkedHashMap<>();
    Map<String, Double> errors = new LinkedHashMap<>();
    Map<String, Double> pValues = new LinkedHashMap<>();
    parameters.put("meanYieldRatio", prices.meanYieldRatio());
    for (Estimate estimate : fit.parameters()) {
      parameters.put(estimate.name(), estimate.value());
      estimate.standardError().ifPresent(error -> errors.put(estimate.name(), error));
      estimate.pValue().ifPresent(p -> pValues.put(estimate.name(), p));
    }
    List<String> warnings = new ArrayList<>(history.warnings());
    warnings.addAll(fit.warnings());
    boolean weekly = options.frequency() == Frequency.WEEKLY;
    return new FittedModel(
        "conditional-mle",
        fit.observations(),
        fit.chosen().logLikelihood(),
        fit.converged(),
        parameters,
        errors,
        pValues,
        warnings,
        new FittedModel.Sample(history.from(), history.to(), history.earningsLagMonths(), weekly),
        fit.chosen(),
        new StressModel(prices.meanYieldRatio(), prices.up(), prices.down(), forecast),
        BaseRates.of(moves));
  }
}
