package io.jumpwatch.models.fit;

import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomGenerator;

/** Random numbers that do not depend on which thread does which piece of work. */
public final class Seeds {
  private Seeds() {}

  /** The generator of one numbered piece: a replicate, a chain or a block of paths. */
  public static RandomGenerator stream(long seed, int piece) {
    return new MersenneTwister(new int[] {(int) (seed >>> 32), (int) seed, piece});
  }
}
