package org.headroom.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.junit.jupiter.api.Test;

/** The certificate, shown results that a faulty iteration might give. */
class CertificateTest {
  private static final Values CAPACITY = Values.of(10);

  @Test
  void acceptsOnlyTheOptimum() {
    for (double alpha : new double[] {1, Utility.MAX_MIN}) {
      assertThat(check(alpha, 5, 5, 0.2).converged()).isTrue();
      assertThat(check(alpha, 6, 4, 0.2).converged()).as("full, but unfair").isFalse();
      assertThat(check(alpha, 1, 1, 0).converged()).as("free, and held back").isFalse();
      assertThat(check(alpha, 5, 5, Double.NaN).converged()).isFalse();
      assertThat(check(alpha, Double.NaN, 5, 0.2).converged()).isFalse();
    }
  }

  @Test
  void takesTheLoadsFromTheRates() {
    Solution under = check(1, 4, 4, 0.25);
    assertThat(under.converged()).isFalse();
    assertThat(under.gap()).isEqualTo(0.25);
    Solution over = check(1, 10, 10, 0.1);
    assertThat(over.converged()).isFalse();
    assertThat(over.overload()).isEqualTo(1);
  }

  /** Two like flows on one link, whose load is always claimed to be just right. */
  private static Solution check(double alpha, double first, double second, double price) {
    Utility each = new Utility(1, alpha, 0, Double.POSITIVE_INFINITY);
    Network network = Network.builder().link("a").flow("x", each, 0).flow("y", each, 0).build();
    return new Certificate(network, CAPACITY, 1e-9)
        .check(new Allocation(Values.of(first, second), Values.of(price), CAPACITY), 0);
  }
}
