package org.headroom.solver.internal;

import java.util.Map;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;

/** The two solvers, made as the container would make them. */
enum SolverMethod {
  DUAL,
  NEWTON;

  Solver.Factory factory() {
    return this == DUAL ? new DualFactory() : new NewtonFactory();
  }

  Solver with(Map<String, String> settings) {
    return factory().create(Context.of(settings));
  }

  Solution solve(Network network, Values capacities) {
    return with(Map.of()).solve(network, capacities, Values.zeros(capacities.size()));
  }
}
