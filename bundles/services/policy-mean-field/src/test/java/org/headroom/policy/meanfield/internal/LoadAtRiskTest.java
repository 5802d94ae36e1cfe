package org.headroom.policy.meanfield.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.headroom.api.Belief;
import org.headroom.api.LogNormal;
import org.headroom.testkit.Samples;

class LoadAtRiskTest {
  @Property(tries = 300, seed = "1")
  void agreesWithTheRootSearch(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Belief belief =
        new LogNormal(random.nextDouble(-10, 25), Math.pow(10, random.nextDouble(-5, 0.5)));
    double risk = Math.pow(10, random.nextDouble(-3, -0.02));
    double load = new LoadAtRisk(Samples.CURVE, risk).of(belief);
    assertThat(load).isCloseTo(Samples.CURVE.loadAt(belief, risk), withinPercentage(0.02));
  }
}
