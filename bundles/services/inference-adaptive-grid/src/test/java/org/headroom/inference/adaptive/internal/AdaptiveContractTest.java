package org.headroom.inference.adaptive.internal;

import org.headroom.api.service.Inference;
import org.headroom.testkit.InferenceContract;

class AdaptiveContractTest extends InferenceContract {
  @Override
  protected Inference.Factory factory() {
    return new AdaptiveFactory();
  }
}
