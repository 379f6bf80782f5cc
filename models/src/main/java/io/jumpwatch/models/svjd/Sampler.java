package io.jumpwatch.models.svjd;

import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.fit.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;

/** Adapts a proposal to the posterior, then runs the chains with it fixed. For one fit. */
final class Sampler {
  static final int USUAL_ITERATIONS = 300;

  private static final double MOST_WORK = 2e9;

  // Adaptation aims at as many effective points as there will be draws, within these bounds.
  private static final int LEAST_EFFORT = 300;
  private static final int MOST_EFFORT = 900;
  private static final int TRIES_A_POINT = 10;
  private static final int PASSES = 3;
  private static final int POINTS_AN_ERROR = 20;

  // A surrogate whose log density errs by more than this costs more than it saves.
  private static final double MOST_RESIDUAL_SD = 1.2;
  private static final int DIRECT_MOVES = 3;

  private static final double ADAPTATION_SHARE = 0.15;

  private final Request request;
  private final boolean varianceJumps;
  private final Prior prior;
  private final Target target;
  private final int chains;
  private final int iterations;
  private final int burnIn;
  private final AtomicLong done = new AtomicLong();

  /** The returns have standard deviation 1. */
  Sampler(double[] returns, Request request) {
    this.request = request;
    varianceJumps = request.choice("variance-jumps", "off", "on").equals("on");
    prior = new Prior(returns, varianceJumps);
    target = new Target(prior, returns);
    chains = request.count("chains", 4, 1, 16);
    iterations = request.count("iterations", USUAL_ITERATIONS, 100, 50_000);
    burnIn = request.count("burn-in", 25, 0, 50_000);
    if ((double) chains * (burnIn + iterations) * returns.length > MOST_WORK) {
      throw new IllegalArgumentException(
          "chains x iterations x returns is over 2 billion: lower --chains, --iterations or --burn-in, or shorten the series with --from");
    }
  }

  /**
   * The draws after burn-in, by chain.
   *
   * @param enough whether the draws so far will do; asked after {@code --iterations} draws, and
   *     after each further third of that
   */
  List<List<Dynamics>> run(Predicate<List<List<Dynamics>>> enough) {
    RandomGenerator random = Seeds.stream(request.seed(), -1);
    int effort = Math.max(LEAST_EFFORT, Math.min(MOST_EFFORT, chains * iterations));
    Proposal start = prior.firstGuess();
    if (!varianceJumps) {
      ImportanceSampler adaptation = new ImportanceSampler(target::surrogate, start, random);
      SurrogateCorrection correction = fitCorrection(adaptation, effort);
      if (correction.residualSd() <= MOST_RESIDUAL_SD) {
        adaptation.refine(correction, effort, TRIES_A_POINT * effort);
        return run(
            adaptation.proposal(), chain -> chain.moveByDelayedAcceptance(correction), enough);
      }
      start = adaptation.proposal();
    }
    ImportanceSampler exact = new ImportanceSampler(target::exact, start, random);
    exact.refine(SurrogateCorrection.NONE, effort * 2 / 3, TRIES_A_POINT * effort / 2);
    request.progress().accept(ADAPTATION_SHARE);
    return run(
        exact.proposal(),
        chain -> IntStream.range(0, DIRECT_MOVES).forEach(i -> chain.moveDirectly()),
        enough);
  }

  /**
   * Measures the surrogate posterior against the exact one, each pass nearer to the latter's
   * centre.
   */
  private SurrogateCorrection fitCorrection(ImportanceSampler adaptation, int effort) {
    SurrogateCorrection correction = SurrogateCorrection.NONE;
    List<SurrogateCorrection.ApproximationError> errors = new ArrayList<>();
    for (int pass = 1; pass <= PASSES; pass++) {
      adaptation.refine(correction, effort * pass / (PASSES + 1), TRIES_A_POINT * effort);
      errors.addAll(
          adaptation.draw(correction, effort / POINTS_AN_ERROR).parallelStream()
              .map(
                  point ->
                      new SurrogateCorrection.ApproximationError(
                          point, target.exact(point) - target.surrogate(point)))
              .toList());
      correction = SurrogateCorrection.of(errors);
      request.progress().accept(ADAPTATION_SHARE * pass / PASSES);
    }
    return correction;
  }

  private List<List<Dynamics>> run(
      Proposal proposal, Consumer<Chain> move, Predicate<List<List<Dynamics>>> enough) {
    List<Chain> all =
        IntStream.range(0, chains)
            .mapToObj(number -> new Chain(target, proposal, Seeds.stream(request.seed(), number)))
            .toList();
    List<List<Dynamics>> draws =
        Stream.<List<Dynamics>>generate(ArrayList::new).limit(chains).toList();
    all.parallelStream().forEach(chain -> run(chain, move, burnIn));
    do {
      int length = draws.get(0).isEmpty() ? iterations : iterations / 3;
      IntStream.range(0, chains)
          .parallel()
          .forEach(i -> draws.get(i).addAll(run(all.get(i), move, length)));
    } while (!enough.test(draws));
    return draws;
  }

  private List<Dynamics> run(Chain chain, Consumer<Chain> move, int length) {
    List<Dynamics> draws = new ArrayList<>();
    for (int t = 0; t < length; t++) {
      move.accept(chain);
      draws.add(prior.dynamics(chain.point()));
      double share = done.incrementAndGet() / ((double) chains * (burnIn + iterations));
      request.progress().accept(1 - (1 - ADAPTATION_SHARE) * Math.max(0, 1 - share));
    }
    return draws;
  }
}
