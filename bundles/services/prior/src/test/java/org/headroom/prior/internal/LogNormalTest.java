package org.headroom.prior.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.service.Context;
import org.headroom.api.service.Prior;
import org.headroom.testkit.PriorContract;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogNormalTest extends PriorContract {
  @Override
  protected Prior.Factory factory() {
    return new LogNormalFactory();
  }

  @ParameterizedTest
  @CsvSource({"1,34", "2,68"})
  void keepsTheMeanAndWidensTheSd(String widen, double sd) {
    Belief belief =
        factory().create(Context.of(Map.of("widen", widen))).belief("a", new Estimate(100, 34));
    assertThat(belief).isInstanceOf(LogNormal.class);
    assertThat(belief.mean()).isCloseTo(100, within(1e-9));
    assertThat(belief.sd()).isCloseTo(sd, within(1e-9));
  }
}
