package io.jumpwatch.stress;

import io.jumpwatch.kernels.stress.Factor;
import io.jumpwatch.kernels.stress.StressModel;
import io.jumpwatch.models.shock.intensity.StressFit.Candidate;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a model file holds. The components' names, here and below, are those of the stored format.
 *
 * @param parameters the estimates, for reading and for price paths; events use {@code evaluation}
 * @param standardErrors of those parameters that have one
 * @param chosen the weight and tail area that won the search
 */
public record FittedModel(
    String method,
    int observations,
    double logLikelihood,
    boolean converged,
    Map<String, Double> parameters,
    Map<String, Double> standardErrors,
    Map<String, Double> pValues,
    List<String> warnings,
    Sample sample,
    Candidate chosen,
    StressModel evaluation,
    BaseRates baseRates) {

  /**
   * The data fitted.
   *
   * @param weekly whether the paper's quantities are for a week; the probability is always daily
   */
  public record Sample(LocalDate from, LocalDate to, int earningsLagMonths, boolean weekly) {
    public Sample {
      if (from.isAfter(to)
          || earningsLagMonths < 0
          || earningsLagMonths > FactorHistory.MAX_EARNINGS_LAG_MONTHS) {
        throw new IllegalArgumentException("its dates or its earnings lag are impossible");
      }
    }
  }

  /** What to know before this model is used on that history. */
  public List<String> cautions(FactorHistory history) {
    List<String> cautions = new ArrayList<>(history.warnings());
    if (history.has(Factor.EARNINGS) && history.earningsLagMonths() != sample.earningsLagMonths()) {
      cautions.add("the model was fitted with --earnings-lag " + sample.earningsLagMonths());
    }
    if (sample.weekly()) {
      cautions.add("the model is weekly: all figures but the probability are for a week");
    }
    return cautions;
  }
}
