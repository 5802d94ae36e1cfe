package org.headroom.server.internal.live;

import java.util.List;
import java.util.Optional;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.RecordedNumbers;
import org.headroom.controller.SlotStatus;
import org.headroom.store.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * A network as the store has it. It never changes, so readers need no lock.
 *
 * @param recorded what the services recorded during the change that led to this state
 */
public record NetworkState(
    Checkpoint<NetworkDeclaration> checkpoint,
    List<SlotStatus> services,
    String placement,
    @Nullable SimulatedTruth truth,
    RecordedNumbers recorded) {
  public ControllerSnapshot snapshot() {
    return checkpoint.snapshot();
  }

  public NetworkDeclaration declaration() {
    return checkpoint.declaration();
  }

  public long round() {
    return snapshot().round();
  }

  public Network network() {
    return snapshot().setup().network();
  }

  public Allocation allocation() {
    return snapshot().decision().allocation();
  }

  public List<Belief> beliefs() {
    return snapshot().learnt().beliefs();
  }

  /** The last round's observation, unless there was none or the links have changed since. */
  public Optional<Observation> lastObservation() {
    ControllerSnapshot.Learnt learnt = snapshot().learnt();
    List<Observation> latest = learnt.pending().isEmpty() ? learnt.recent() : learnt.pending();
    return latest.isEmpty() ? Optional.empty() : Optional.of(latest.get(latest.size() - 1));
  }

  /** The number of a flow that is present. */
  public int requireFlow(String id) {
    int flow = network().flow(id);
    if (flow < 0) {
      throw RequestRefusedException.noFlow(id);
    }
    return flow;
  }
}
