package io.jumpwatch.models.svjd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jumpwatch.models.fit.Seeds;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With no returns the posterior is the prior, which a chain must find however it is misled. */
class ChainTest {
  private static final int LOG_LONG_RUN = 2;
  private static final int LOGIT_CHANCE = 5;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWrongProposalAndCorrectionLeaveTheTargetAsItIs(boolean guided) {
    RandomGenerator random = Seeds.stream(1, 0);
    Prior prior = new Prior(new double[1], false);
    Target target = new Target(prior, new double[0]);
    List<double[]> points =
        Stream.generate(() -> prior.firstGuess().draw(random)).limit(100).toList();
    SurrogateCorrection correction =
        SurrogateCorrection.of(
            points.stream()
                .map(x -> new SurrogateCorrection.ApproximationError(x, 0.7 * x[LOG_LONG_RUN]))
                .toList());
    ImportanceSampler adaptation =
        new ImportanceSampler(target::surrogate, prior.firstGuess(), random);
    adaptation.refine(correction, 300, 5_000);
    Chain chain = new Chain(target, adaptation.proposal(), random);

    double[] thetas = new double[6_000];
    double[] chances = new double[thetas.length];
    for (int t = 0; t < thetas.length; t++) {
      if (guided) {
        chain.moveByDelayedAcceptance(correction);
      } else {
        chain.moveDirectly();
      }
      thetas[t] = chain.point()[LOG_LONG_RUN];
      chances[t] = chain.point()[LOGIT_CHANCE];
    }

    assertThat(StatUtils.mean(thetas)).isCloseTo(0, within(0.12));
    assertThat(Math.sqrt(StatUtils.variance(thetas))).isCloseTo(1, withinPercentage(8));
    assertThat(StatUtils.mean(chances)).isCloseTo(Math.log(0.02 / 0.23), within(0.15));
    assertThat(Math.sqrt(StatUtils.variance(chances))).isCloseTo(1.25, withinPercentage(8));
  }
}
