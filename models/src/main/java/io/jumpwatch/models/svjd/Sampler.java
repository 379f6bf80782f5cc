package io.jumpwatch.models.svjd;

import io.jumpwatch.models.fit.Request;
import io.jumpwatch.models.fit.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * Runs the chains. They share a proposal, which is fitted to all of them between rounds of the
 * burn-in and fixed after it. For one fit.
 */
final class Sampler {
  private static final double MOST_WORK = 2e9;

  // Where each round ends, as a share of the burn-in. The rest is spent on the posterior itself.
  private static final double[] ROUNDS = {0.05, 0.1, 0.15, 0.25, 0.35, 0.55, 0.9};

  private final Request request;
  private final Prior prior;
  private final List<Chain> chains;
  private final int iterations;
  private final int burnIn;
  private final AtomicLong done = new AtomicLong();

  /** The returns have standard deviation 1. */
  Sampler(double[] returns, Request request) {
    this.request = request;
    prior = new Prior(returns, request.choice("variance-jumps", "off", "on").equals("on"));
    int count = request.count("chains", 4, 1, 16);
    iterations = request.count("iterations", 500, 100, 200_000);
    burnIn = request.count("burn-in", 150, 0, 200_000);
    if ((double) count * (burnIn + iterations) * returns.length > MOST_WORK) {
      throw new IllegalArgumentException(
          "chains x iterations x returns is over 2 billion: lower --chains, --iterations or --burn-in, or shorten the series with --from");
    }
    chains =
        IntStream.range(0, count)
            .mapToObj(i -> new Chain(returns, prior, Seeds.stream(request.seed(), i)))
            .toList();
  }

  /** The draws after burn-in, by chain. */
  List<List<Dynamics>> run() {
    Proposal proposal = Proposal.around(chains.get(0).point(), prior.scales());
    int spent = 0;
    for (double share : ROUNDS) {
      int length = (int) (share * burnIn) - spent;
      if (length > 0) {
        proposal = adapt(proposal, length);
        spent += length;
      }
    }
    Proposal fixed = proposal;
    int dropped = burnIn - spent;
    return chains.parallelStream().map(chain -> draw(chain, fixed, dropped)).toList();
  }

  private Proposal adapt(Proposal proposal, int length) {
    return proposal.fittedTo(
        chains.parallelStream()
            .map(chain -> explore(chain, proposal, length))
            .flatMap(List::stream)
            .toList());
  }

  private List<double[]> explore(Chain chain, Proposal proposal, int length) {
    List<double[]> seen = new ArrayList<>();
    for (int t = 0; t < length; t++) {
      seen.addAll(chain.explore(proposal));
      tick();
    }
    return seen;
  }

  private List<Dynamics> draw(Chain chain, Proposal proposal, int dropped) {
    List<Dynamics> draws = new ArrayList<>();
    for (int t = -dropped; t < iterations; t++) {
      chain.advance(proposal);
      if (t >= 0) {
        draws.add(prior.dynamics(chain.point()));
      }
      tick();
    }
    return draws;
  }

  private void tick() {
    request
        .progress()
        .accept(done.incrementAndGet() / ((double) chains.size() * (burnIn + iterations)));
  }
}
