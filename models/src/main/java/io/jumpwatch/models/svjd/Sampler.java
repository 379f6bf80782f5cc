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

/** Surveys the posterior, then runs the chains with a proposal that stays fixed. For one fit. */
final class Sampler {
  static final int USUAL_ITERATIONS = 300;

  private static final double MOST_WORK = 2e9;

  // The survey aims at as many effective points as there will be draws, within these bounds.
  private static final int LEAST_EFFORT = 300;
  private static final int MOST_EFFORT = 900;
  private static final int TRIES_A_POINT = 10;
  private static final int PASSES = 3;
  private static final int POINTS_A_MISS = 20;

  // A rough posterior that strays further than this, in log density, costs more than it saves.
  private static final double MOST_STRAY = 1.2;
  private static final int DIRECT_MOVES = 3;

  private static final double SURVEY_SHARE = 0.15;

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
      Survey rough = new Survey(target::rough, start, random);
      Tilt tilt = tilt(rough, effort);
      if (tilt.stray() <= MOST_STRAY) {
        rough.refine(tilt, effort, TRIES_A_POINT * effort);
        return run(rough.proposal(), chain -> chain.moveGuided(tilt), enough);
      }
      start = rough.proposal();
    }
    Survey exact = new Survey(target::exact, start, random);
    exact.refine(Tilt.NONE, effort * 2 / 3, TRIES_A_POINT * effort / 2);
    request.progress().accept(SURVEY_SHARE);
    return run(
        exact.proposal(),
        chain -> IntStream.range(0, DIRECT_MOVES).forEach(i -> chain.moveDirectly()),
        enough);
  }

  /**
   * Measures the rough posterior against the exact one, each pass nearer to the latter's centre.
   */
  private Tilt tilt(Survey rough, int effort) {
    Tilt tilt = Tilt.NONE;
    List<Tilt.Miss> misses = new ArrayList<>();
    for (int pass = 1; pass <= PASSES; pass++) {
      rough.refine(tilt, effort * pass / (PASSES + 1), TRIES_A_POINT * effort);
      misses.addAll(
          rough.draw(tilt, effort / POINTS_A_MISS).parallelStream()
              .map(point -> new Tilt.Miss(point, target.exact(point) - target.rough(point)))
              .toList());
      tilt = Tilt.of(misses);
      request.progress().accept(SURVEY_SHARE * pass / PASSES);
    }
    return tilt;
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
      request.progress().accept(1 - (1 - SURVEY_SHARE) * Math.max(0, 1 - share));
    }
    return draws;
  }
}
