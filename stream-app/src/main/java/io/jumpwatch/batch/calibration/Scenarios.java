package io.jumpwatch.batch.calibration;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jumpwatch.config.InputException;
import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.simulation.Outcomes;
import io.jumpwatch.models.fit.simulation.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Quantiles, VaR and expected shortfall of simulated paths, by horizon.
 *
 * @param horizons in periods
 * @param levels of confidence, such as 0.99
 */
public record Scenarios(int paths, List<Integer> horizons, List<Double> levels) {
  private static final long MAX_KEPT = 20_000_000;
  private static final long MAX_STEPS = 5_000_000_000L;

  /** One path cannot be shared between cores, and this many steps take it some seconds. */
  private static final int MAX_HORIZON = 100_000_000;

  private static final int[] PERCENTILES = {1, 5, 25, 50, 75, 95, 99};

  public Scenarios {
    horizons = horizons.stream().sorted().distinct().toList();
    if (paths < 1 || horizons.isEmpty() || horizons.get(0) < 1) {
      throw new InputException("--paths and each --horizon must be at least 1");
    }
    if (horizons.get(horizons.size() - 1) > MAX_HORIZON) {
      throw new InputException(
          "a --horizon is past the limit of 100 million periods: ask for fewer");
    }
    if ((long) paths * horizons.size() > MAX_KEPT
        || (long) paths * horizons.get(horizons.size() - 1) > MAX_STEPS) {
      throw new InputException(
          "paths times horizons may be 20 million, and paths times the longest 5 billion: ask for fewer");
    }
    if (!levels.stream().allMatch(level -> level >= 0.5 && level < 1)) {
      throw new InputException(
          "a --level is a fraction from 0.5 to below 1, such as 0.99, not " + levels);
    }
  }

  /** Outcomes are simple returns, or for a model of levels the level, whose fall is the loss. */
  public ObjectNode run(Simulator simulator, double returnUnit, DoubleConsumer progress) {
    boolean returns = simulator.model().data() == Model.Data.LOG_RETURNS;
    ObjectNode result = JsonNodeFactory.instance.objectNode().put("schemaVersion", 1);
    result.put("model", simulator.model().name()).put("outcome", returns ? "return" : "level");
    result
        .put("paths", paths)
        .put("seed", simulator.seed())
        .put("parameterUncertainty", simulator.uncertain());
    ArrayNode quantiles = result.putArray("quantiles");
    ArrayNode risks = result.putArray("risk");
    double[][][] ends = simulator.run(paths, horizons, progress);
    for (int series = 0; series < ends.length; series++) {
      double start =
          returns ? 0 : Fit.get(simulator.fit().state(), series == 0 ? "level" : "secondLevel");
      for (int h = 0; h < horizons.size(); h++) {
        double[] values = ends[series][h];
        Outcomes outcomes =
            new Outcomes(
                returns
                    ? Arrays.stream(values).map(r -> Math.expm1(r * returnUnit)).toArray()
                    : values);
        ObjectNode label = result.objectNode().put("horizon", horizons.get(h));
        if (ends.length > 1) {
          label.put("series", series == 0 ? "short" : "long");
        }
        ObjectNode row = quantiles.addObject().setAll(label);
        row.put("mean", Double.isFinite(outcomes.mean()) ? Double.valueOf(outcomes.mean()) : null);
        for (int percentile : PERCENTILES) {
          row.put("p" + percentile, outcomes.quantile(percentile / 100.0));
        }
        for (double level : levels) {
          risks
              .addObject()
              .<ObjectNode>setAll(label)
              .put("level", level)
              .put("valueAtRisk", start - outcomes.quantile(1 - level))
              .put("expectedShortfall", start - outcomes.meanBelow(1 - level));
        }
      }
    }
    return result;
  }
}
