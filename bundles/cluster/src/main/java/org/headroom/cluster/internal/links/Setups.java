package org.headroom.cluster.internal.links;

import java.util.List;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.controller.Lineup;
import org.headroom.controller.Setup;

/** Copies of a setup that differ in one respect. */
final class Setups {
  private Setups() {}

  static Setup with(Setup setup, Lineup lineup) {
    return new Setup(
        setup.network(), setup.estimates(), lineup, setup.seed(), setup.stepsPerRound());
  }

  static Setup with(Setup setup, Network network, List<Estimate> estimates) {
    return new Setup(network, estimates, setup.lineup(), setup.seed(), setup.stepsPerRound());
  }
}
