package org.headroom.server.internal.live;

import java.util.List;
import org.eclipse.collections.api.map.primitive.ObjectLongMap;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.controller.NetworkControl;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.store.Checkpoint;
import org.headroom.store.NetworkStore;
import org.jspecify.annotations.Nullable;

/**
 * A change to a network in the making. Nobody sees it until the {@link NetworkTransactions} has
 * stored it.
 */
final class PendingChange {
  private final NetworkControl control;
  private final NetworkState before;
  private NetworkDeclaration declaration;
  private ObjectLongMap<String> members;
  private String receipt;
  private NetworkStore.@Nullable Closing closing;
  private boolean changed;

  PendingChange(NetworkControl control, NetworkState before) {
    this.control = control;
    this.before = before;
    declaration = before.declaration();
    members = before.checkpoint().members();
    receipt = before.checkpoint().receipt();
  }

  NetworkState before() {
    return before;
  }

  Allocation allocation() {
    return control.allocation();
  }

  List<Belief> beliefs() {
    return control.beliefs();
  }

  void refresh() {
    control.refresh();
  }

  /** A swap that throws has changed nothing. The other calls may fail halfway. */
  void use(ServiceKind kind, ServiceChoice choice) {
    control.use(kind, choice);
    changed = true;
  }

  void reshape(Network network, List<Estimate> estimates) {
    changed = true;
    control.reshape(network, estimates);
  }

  void close(NetworkStore.Closing round, Network next, String newReceipt) {
    changed = true;
    Observation granted = control.withGrants(round.observation());
    control.observe(granted, next);
    closing = new NetworkStore.Closing(granted, round.used(), round.kept());
    receipt = newReceipt;
  }

  void declare(NetworkDeclaration next) {
    declaration = next;
    changed = true;
  }

  void setMembers(ObjectLongMap<String> next) {
    if (!next.equals(members)) {
      members = next;
      changed = true;
    }
  }

  /** Whether there is something to store, or after a failure something to undo. */
  boolean isChanged() {
    return changed;
  }

  Checkpoint<NetworkDeclaration> checkpoint() {
    return new Checkpoint<>(control.snapshot(), declaration, members, receipt);
  }

  NetworkStore.@Nullable Closing closing() {
    return closing;
  }
}
