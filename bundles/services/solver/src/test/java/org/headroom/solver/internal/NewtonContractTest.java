package org.headroom.solver.internal;

import org.headroom.api.service.Solver;
import org.headroom.testkit.SolverContract;

class NewtonContractTest extends SolverContract {
  @Override
  protected Solver.Factory factory() {
    return new NewtonFactory();
  }

  @Override
  protected double tolerance() {
    return 1e-6;
  }
}
