package io.jumpwatch.models.risk.factormodel;

import io.jumpwatch.models.svjd.Dynamics;
import io.jumpwatch.models.svjd.VarianceFilter;
import org.hipparchus.random.RandomGenerator;

/** Where a scenario's market returns come from. Thread-safe; no draw allocates. */
interface Market {
  /** The first day's log return. It sets {@code variance[0]} for the second. */
  double first(double[] variance, RandomGenerator random);

  /**
   * A later day's log return. It replaces {@code variance[0]} by the next day's.
   *
   * @param left see {@link Activity#scale}
   */
  double next(double[] variance, RandomGenerator random, double left);

  /** The jump diffusion, from a variance that is known only as well as the filter knows it. */
  record Simulated(Dynamics dynamics, VarianceFilter filter, Correction correction)
      implements Market {
    @Override
    public double first(double[] variance, RandomGenerator random) {
      variance[0] = filter.quantile(random.nextDouble());
      double drawn = dynamics.step(variance, random);
      return correction.activity().scale(1) * correction.reshape(drawn, Math.sqrt(filter.mean()));
    }

    @Override
    public double next(double[] variance, RandomGenerator random, double left) {
      return correction.activity().scale(left) * dynamics.step(variance, random);
    }

    /** Once a day's log return is known. */
    Simulated after(double logReturn) {
      return new Simulated(
          dynamics,
          filter.after(logReturn),
          correction.after(logReturn / Math.sqrt(filter.mean())));
    }

    /** The next day's standard deviation, without jumps. */
    double deviation() {
      return correction.activity().scale(1) * Math.sqrt(filter.mean());
    }
  }

  /** The same log return on every day of every scenario. */
  record Given(double logReturn) implements Market {
    @Override
    public double first(double[] variance, RandomGenerator random) {
      return logReturn;
    }

    @Override
    public double next(double[] variance, RandomGenerator random, double left) {
      return logReturn;
    }
  }
}
