package io.jumpwatch.models.returns.garch;

import java.util.Locale;

/** Information criteria for a whole series, not per return. The lowest is best. */
enum Criterion {
  AIC,
  BIC,
  HQ;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  double of(double logLikelihood, int parameters, int observations) {
    double penalty =
        switch (this) {
          case AIC -> 2;
          case BIC -> Math.log(observations);
          case HQ -> 2 * Math.log(Math.log(observations));
        };
    return penalty * parameters - 2 * logLikelihood;
  }
}
