package io.jumpwatch.models.inference.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
  @Test
  void aDriftWithinOneChainShows() {
    Convergence drift = Convergence.of(new double[][] {{1, 2, 3, 4, 5, 6}});

    // Halves of variance 1, whose means 2 and 5 have variance 4.5.
    assertThat(drift.splitRHat()).isCloseTo(Math.sqrt(2.0 / 3 + 4.5), within(1e-12));
    assertThat(drift.mixed()).isFalse();
  }

  @Test
  void anAutoregressionHasItsTheoreticalEffectiveSize() {
    Random random = new Random(1);
    double[][] chains = new double[4][50_000];
    for (double[] chain : chains) {
      for (int t = 1; t < chain.length; t++) {
        chain[t] = 0.8 * chain[t - 1] + random.nextGaussian();
      }
    }
    Convergence result = Convergence.of(chains);

    assertThat(result.effectiveSize())
        .isCloseTo(200_000 * (1 - 0.8) / (1 + 0.8), withinPercentage(8));
    assertThat(result.mixed()).isTrue();
  }

  @Test
  void stuckChainsAreNotMixedAndRaggedOnesAreRefused() {
    assertThat(Convergence.of(new double[2][10]).mixed()).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Convergence.of(new double[][] {new double[8], new double[9]}));
  }
}
