package org.headroom.policy.meanfield.internal;

import org.headroom.api.service.Policy;
import org.headroom.testkit.PolicyContract;

class MeanFieldContractTest extends PolicyContract {
  @Override
  protected Policy.Factory factory() {
    return new MeanFieldFactory();
  }
}
