package org.headroom.policy.meanfield.internal;

import org.headroom.policy.meanfield.internal.MeanLink.Aim;

/**
 * The paper's model of what a strategy costs now and what it teaches for later; see
 * docs/method.md#policy. The two methods are its equations, with {@code share} for α, {@code
 * probe.risk} for p_A1, {@code quiet.risk} for p_B1, and {@code cost} for (b̂ − μ)².
 *
 * @param hops the paper's L_R
 * @param neighbours L_C
 * @param gamma the discount γ
 */
record MeanField(MeanLink link, double hops, double neighbours, double gamma) {
  /** The variance that the mean link can expect after one round. */
  double expectedVariance(double share, Aim probe, Aim quiet) {
    double now = link.variance();
    double probeClear = 1 - probe.risk();
    double quietClear = 1 - quiet.risk();

    // Congestion teaches only when the probe is the one link of its class on the route.
    double aloneOnRoute = Math.pow(1 - share, hops - 1);
    double ifCongested = probe.varianceIfSignalled(1 - Math.pow(quietClear, hops - 1));
    // Its absence teaches only when no link that shares a flow with the probe is congested.
    double allClear =
        Math.pow(probeClear, share * (neighbours - 1))
            * Math.pow(quietClear, (1 - share) * (neighbours - 1));

    return now
        + share
            * (probe.risk() * aloneOnRoute * (ifCongested - now)
                + probeClear * allClear * (probe.varianceIfClear() - now));
  }

  /** The squared error of this round, plus the discounted error of all later ones. */
  double objective(double share, Aim probe, Aim quiet) {
    double now = share * probe.cost() + (1 - share) * quiet.cost() + link.variance();
    return now + gamma / (1 - gamma) * expectedVariance(share, probe, quiet);
  }
}
