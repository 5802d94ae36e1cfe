package org.headroom.inference.ep.internal;

import org.headroom.api.service.Inference;
import org.headroom.testkit.InferenceContract;

class EpContractTest extends InferenceContract {
  @Override
  protected Inference.Factory factory() {
    return new EpFactory();
  }
}
