package io.jumpwatch.models.returns.gammajump;

import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.fit.Seeds;
import io.jumpwatch.models.inference.optimisation.LocalMaximum;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;

/** The Gibbs sampler, with alpha fixed. For one fit. */
final class Gibbs {
  // The paper's priors, restated in units of its sample's standard deviation to suit any series.
  private static final double PAPER_UNIT = 0.192;
  private static final double MU_PRECISION = Math.pow(PAPER_UNIT / 0.8, 2);
  private static final double TAU_SHAPE = 3;
  private static final double TAU_RATE = 0.05 / (PAPER_UNIT * PAPER_UNIT);
  private static final double BETA_SHAPE = 1.5;
  private static final double BETA_RATE = 0.1 / PAPER_UNIT;

  // A maximum this far below the best holds no weight, yet on a long series it would trap a chain.
  private static final double NEGLIGIBLE_DROP = 15;

  private static final double MOST_WORK = 1e10;
  private static final int PROGRESS_EVERY = 100;

  private final Sample sample;
  private final double alpha;
  private final Request request;
  private final int chains;
  private final int iterations;
  private final int burnIn;
  private final AtomicLong done = new AtomicLong();

  Gibbs(Sample sample, double alpha, Request request) {
    this.sample = sample;
    this.alpha = alpha;
    this.request = request;
    chains = request.count("chains", 4, 1, 16);
    iterations = request.count("iterations", 5_000, 100, 200_000);
    burnIn = request.count("burn-in", 1_000, 0, 200_000);
    if ((double) chains * (burnIn + iterations) * sample.losses.length > MOST_WORK) {
      throw new IllegalArgumentException(
          "chains x sweeps x negative returns is over 10 billion: lower --chains, --iterations or --burn-in, or use --method mle");
    }
  }

  /** The draws after burn-in, by parameter, chain and iteration, in the units of the returns. */
  double[][][] run() {
    double[][][] draws = new double[Mixture.SIZE][chains][iterations];
    List<LocalMaximum> all =
        new MaximumLikelihood(sample, OptionalDouble.of(alpha), share -> {}).maxima();
    List<LocalMaximum> maxima =
        all.stream()
            .filter(maximum -> all.get(0).value() - maximum.value() < NEGLIGIBLE_DROP)
            .toList();
    IntStream.range(0, chains)
        .parallel()
        .forEach(chain -> run(chain, maxima.get(chain % maxima.size()), draws));
    request.progress().accept(1);
    return draws;
  }

  private void run(int chain, LocalMaximum maximum, double[][][] draws) {
    RandomGenerator random = Seeds.stream(request.seed(), chain);
    // Starts are scattered, so that agreement between chains means something.
    double[] start = maximum.point().clone();
    for (int i = 0; i < start.length; i++) {
      start[i] += i == Mixture.ALPHA ? 0 : 5 * random.nextGaussian() / Math.sqrt(sample.size);
    }
    Mixture law = Likelihood.law(start);
    for (int t = -burnIn; t < iterations; t++) {
      law = sweep(law, random);
      if (t >= 0) {
        double[] values = law.times(sample.unit).values();
        for (int i = 0; i < values.length; i++) {
          draws[i][chain][t] = values[i];
        }
      }
      if ((t + burnIn + 1) % PROGRESS_EVERY == 0) {
        request
            .progress()
            .accept(done.addAndGet(PROGRESS_EVERY) / ((double) chains * (burnIn + iterations)));
      }
    }
  }

  /** Draws which losses were jumps, then each parameter given the rest. */
  private Mixture sweep(Mixture law, RandomGenerator random) {
    int jumps = 0;
    double jumped = 0;
    double calmSum = sample.gains * sample.gainMean;
    double squares = sample.gainSpread + sample.gains * Math.pow(sample.gainMean - law.mu, 2);
    for (int i = 0; i < sample.losses.length; i++) {
      double loss = sample.losses[i];
      if (random.nextDouble() < law.jumpProbability(loss, sample.logLosses[i])) {
        jumps++;
        jumped += loss;
      } else {
        calmSum -= loss;
        squares += (loss + law.mu) * (loss + law.mu);
      }
    }
    int calm = sample.size - jumps;
    var draw = RandomDataGenerator.of(random);
    double beta = draw.nextGamma(alpha * jumps + BETA_SHAPE, 1 / (BETA_RATE + jumped));
    double tau = draw.nextGamma(calm / 2.0 + TAU_SHAPE, 1 / (TAU_RATE + squares / 2));
    double precision = MU_PRECISION + calm * tau;
    double mu = tau * calmSum / precision + random.nextGaussian() / Math.sqrt(precision);
    return new Mixture(mu, 1 / Math.sqrt(tau), draw.nextBeta(1 + jumps, 1 + calm), alpha, beta);
  }
}
