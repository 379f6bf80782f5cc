package io.jumpwatch.models.returns.merton;

import io.jumpwatch.models.fit.Path;
import org.hipparchus.random.RandomGenerator;

/** Exact returns of a law, with no discretisation. Not thread-safe. */
final class JumpPath implements Path {
  private final Law law;
  private final RandomGenerator random;
  private double periodsToJump;
  private double jump;

  JumpPath(Law law, RandomGenerator random) {
    this.law = law;
    this.random = random;
    periodsToJump = waitingTime();
  }

  @Override
  public double next() {
    int count = count();
    jump =
        count == 0
            ? 0
            : count * law.jumpMean()
                + Math.sqrt(count * law.jumpVariance()) * random.nextGaussian();
    return law.drift() + Math.sqrt(law.variance()) * random.nextGaussian() + jump;
  }

  @Override
  public double jump() {
    return jump;
  }

  private int count() {
    if (law.single()) {
      return random.nextDouble() < law.rate() ? 1 : 0;
    }
    int count = 0;
    while (periodsToJump < 1) {
      count++;
      periodsToJump += waitingTime();
    }
    periodsToJump--;
    return count;
  }

  private double waitingTime() {
    return law.rate() > 0
        ? -Math.log1p(-random.nextDouble()) / law.rate()
        : Double.POSITIVE_INFINITY;
  }
}
