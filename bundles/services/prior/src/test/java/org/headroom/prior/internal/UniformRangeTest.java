package org.headroom.prior.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.service.Prior;
import org.headroom.testkit.PriorContract;
import org.junit.jupiter.api.Test;

class UniformRangeTest extends PriorContract {
  @Override
  protected Prior.Factory factory() {
    return new RangeFactory();
  }

  @Test
  void isEvenWithTheGivenMeanAndSd() {
    Belief belief = factory().create(context()).belief("a", new Estimate(100, 34));
    assertThat(belief.mean()).isCloseTo(100, within(1e-9));
    assertThat(belief.sd()).isCloseTo(34, within(1e-9));
    assertThat(belief.cdf(41.1)).isZero();
    assertThat(belief.cdf(158.9)).isOne();
  }

  @Test
  void stopsAtTheFloor() {
    Belief belief = new UniformRange(1, 0.2).belief("a", new Estimate(100, 300));
    assertThat(belief.quantile(0)).isCloseTo(20, within(1e-9));
  }

  @Test
  void hasRoomEvenForAnExactEstimate() {
    assertThat(new UniformRange(1, 0.01).belief("a", new Estimate(100, 1e-30)).sd()).isPositive();
  }
}
