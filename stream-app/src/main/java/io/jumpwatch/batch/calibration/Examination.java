package io.jumpwatch.batch.calibration;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jumpwatch.models.catalog.Catalog;
import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.inference.diagnostics.Diagnosis;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A sample's diagnosis.
 *
 * @param changes log returns, or differences where a level is zero or negative
 */
public record Examination(double[] changes, boolean logReturns, Diagnosis diagnosis) {
  private static final ObjectMapper JSON = new ObjectMapper();

  public static Examination of(
      Sample sample, Sample.Input input, double periodsPerYear, Diagnosis.Lags lags) {
    double[] levels = sample.levels().get(0);
    boolean logs =
        input != Sample.Input.PRICES || Arrays.stream(levels).allMatch(level -> level > 0);
    double[] changes =
        logs
            ? sample.logReturns(input, periodsPerYear).values()
            : IntStream.range(1, levels.length)
                .mapToDouble(i -> levels[i] - levels[i - 1])
                .toArray();
    return new Examination(changes, logs, Diagnosis.of(changes, logs, lags));
  }

  public ObjectNode toJson() {
    ObjectNode json = JSON.createObjectNode().put("schemaVersion", 1);
    json.put("changes", logReturns ? "log returns" : "differences");
    return json.setAll(JSON.<ObjectNode>valueToTree(diagnosis));
  }

  /** The same for a person, with a row for each lag and test, and the suggestion last. */
  public ObjectNode toView() {
    ObjectNode all = toJson();
    ObjectNode view = all.deepCopy().retain("changes", "observations", "moments", "jumps");
    ArrayNode lags = view.putArray("correlations");
    for (int k = 0; k < diagnosis.acf().size(); k++) {
      lags.addObject()
          .put("lag", k + 1)
          .put("acf", diagnosis.acf().get(k))
          .put("pacf", diagnosis.pacf().get(k));
    }
    ArrayNode tests = view.putArray("tests");
    for (String name : List.of("ljungBox", "jarqueBera", "archLm", "adf")) {
      ObjectNode row = tests.addObject().put("test", name);
      if (all.get(name) instanceof ObjectNode result) {
        row.setAll(result);
      }
    }
    view.putObject("suggestion")
        .put("model", diagnosis.suggestedModel())
        .put("reason", diagnosis.reason());
    return view;
  }

  /** The density of a Merton model of the changes, where they are enough to fit one. */
  public Map<String, DoubleUnaryOperator> fittedDensities(double periodsPerYear) {
    Model model = Catalog.named("merton");
    try {
      Fit fit = model.fit(Request.of(changes, periodsPerYear, "mle"));
      return fit.converged() ? Map.of("Merton fit", x -> model.density(fit, x)) : Map.of();
    } catch (IllegalArgumentException e) {
      return Map.of();
    }
  }
}
