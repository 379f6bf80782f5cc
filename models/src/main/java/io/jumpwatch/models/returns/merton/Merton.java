package io.jumpwatch.models.returns.merton;

import io.jumpwatch.models.fit.Fit;
import io.jumpwatch.models.fit.Model;
import io.jumpwatch.models.fit.Path;
import io.jumpwatch.models.fit.Request;
import java.util.List;
import java.util.Map;
import org.hipparchus.random.RandomGenerator;

/**
 * Merton's (1976) jump diffusion: Brownian log prices with normal jumps at Poisson times.
 * Thread-safe.
 *
 * <p>A fit by {@code em} has at most one jump a period, and so do its paths and its density.
 */
public final class Merton implements Model {
  static final String PROFILE = "profile";
  static final String EM = "em";
  static final String MOMENTS = "moments";

  @Override
  public String name() {
    return "merton";
  }

  @Override
  public Data data() {
    return Data.LOG_RETURNS;
  }

  @Override
  public List<String> methods() {
    return List.of("mle", PROFILE, EM, MOMENTS);
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        new Setting("starts", "N", "starting points for mle and em (default: 6)."),
        new Setting("bootstrap", "N", "replicates, for intervals and draws (default: none)."));
  }

  @Override
  public Fit fit(Request request) {
    if (!methods().contains(request.method())) {
      throw new IllegalArgumentException(
          "the method must be one of " + methods() + ", not " + request.method());
    }
    return new Calibration(this, request).run();
  }

  @Override
  public Path path(Fit fit, Map<String, Double> parameters, RandomGenerator random) {
    return new JumpPath(Units.law(fit, parameters), random);
  }

  @Override
  public double density(Fit fit, double logReturn) {
    return fit.converged()
        ? Math.exp(new Mixture(Units.law(fit, fit.parameters())).logDensity(logReturn))
        : Double.NaN;
  }
}
