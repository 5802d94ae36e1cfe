package org.headroom.inference.grid.internal;

import org.headroom.api.service.Inference;
import org.headroom.testkit.InferenceContract;

class GridContractTest extends InferenceContract {
  @Override
  protected Inference.Factory factory() {
    return new GridFactory();
  }
}
