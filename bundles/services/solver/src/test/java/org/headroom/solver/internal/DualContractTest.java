package org.headroom.solver.internal;

import org.headroom.api.service.Solver;
import org.headroom.testkit.SolverContract;

class DualContractTest extends SolverContract {
  @Override
  protected Solver.Factory factory() {
    return new DualFactory();
  }

  @Override
  protected double tolerance() {
    return 1e-6;
  }
}
