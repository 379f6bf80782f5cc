package io.jumpwatch.models.portfolio;

import io.jumpwatch.models.svjd.Dynamics;
import io.jumpwatch.models.svjd.VarianceFilter;
import org.hipparchus.random.RandomGenerator;

/** Where a scenario's market returns come from. Thread-safe; neither call allocates. */
interface Market {
  /** The daily variance with which a scenario starts. */
  double firstVariance(RandomGenerator random);

  /** One day's log return. It replaces {@code variance[0]} by the next day's. */
  double step(double[] variance, RandomGenerator random);

  /** The jump diffusion, from a variance that is known only as well as the filter knows it. */
  record Simulated(Dynamics dynamics, VarianceFilter filter) implements Market {
    @Override
    public double firstVariance(RandomGenerator random) {
      return filter.quantile(random.nextDouble());
    }

    @Override
    public double step(double[] variance, RandomGenerator random) {
      return dynamics.step(variance, random);
    }
  }

  /** The same log return in every scenario. */
  record Given(double logReturn) implements Market {
    @Override
    public double firstVariance(RandomGenerator random) {
      return 0;
    }

    @Override
    public double step(double[] variance, RandomGenerator random) {
      return logReturn;
    }
  }
}
