package io.jumpwatch.models.shock.intensity;

import java.util.List;

/**
 * The search's best model, and how it was found. Immutable.
 *
 * @param chosen the candidate with the least RMSE
 * @param parameters mu1, mu2, gamma1, gamma2, delta1 and delta2; then upTheta0, upTheta1 (and
 *     upTheta2 for a second measure), upEta, upPhi and upBeta; then the same for down
 * @param observations the returns that were fitted
 * @param search every candidate that could be fitted, in the order tried
 */
public record StressFit(
    PriceModel model,
    Candidate chosen,
    List<Estimate> parameters,
    int observations,
    boolean converged,
    List<String> warnings,
    List<Candidate> search) {

  /**
   * One weight and tail area, and how well they fit.
   *
   * @param weight of the measure that picks the shock times and drives the intensities
   * @param upThreshold the least stress in the up tail
   * @param rmse of the fitted path, in log index
   * @param logLikelihood of the bond and stock returns, given the shock times
   */
  public record Candidate(
      double weight,
      double tailArea,
      double upThreshold,
      double downThreshold,
      int upShocks,
      int downShocks,
      double rmse,
      double logLikelihood) {}

  public StressFit {
    parameters = List.copyOf(parameters);
    warnings = List.copyOf(warnings);
    search = List.copyOf(search);
  }

  /** The estimate with this name, which must be one of {@link #parameters()}. */
  public Estimate parameter(String name) {
    return parameters.stream()
        .filter(estimate -> estimate.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there is no parameter " + name));
  }
}
