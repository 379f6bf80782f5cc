package io.jumpwatch.models.returns.garch;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.fit.Seeds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

final class Samples {
  static final Map<String, Double> USUAL =
      Map.of("mu", 0.05, "omega", 0.08, "alpha1", 0.12, "beta1", 0.8);

  private Samples() {}

  static Map<String, Double> with(String name, double value) {
    Map<String, Double> parameters = new HashMap<>(USUAL);
    parameters.put(name, value);
    return parameters;
  }

  static double[] simulate(Map<String, Double> parameters, int length, int seed) {
    var path = new VarianceRecursion(parameters, Map.of()).path(Seeds.stream(seed, 0));
    return DoubleStream.generate(path::next).limit(length).toArray();
  }

  /** Settings are names and values in turn. */
  static Fit fit(double[] returns, Object... settings) {
    Map<String, String> chosen = new HashMap<>();
    for (int i = 0; i < settings.length; i += 2) {
      chosen.put(settings[i].toString(), settings[i + 1].toString());
    }
    return new Garch().fit(Request.of(returns, 252, "mle").with(chosen));
  }

  static double[] column(Fit fit, String table, String name) {
    return ((List<?>) fit.details().get(table))
        .stream()
            .mapToDouble(row -> ((Number) ((Map<?, ?>) row).get(name)).doubleValue())
            .toArray();
  }
}
