package org.headroom.consensus.internal;

import org.headroom.api.service.Consensus;
import org.headroom.testkit.ConsensusContract;

class CentralConsensusTest extends ConsensusContract {
  @Override
  protected Consensus.Factory factory() {
    return new CentralFactory();
  }
}
