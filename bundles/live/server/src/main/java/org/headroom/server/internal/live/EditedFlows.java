package org.headroom.server.internal.live;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectLongHashMap;
import org.headroom.api.Estimate;
import org.headroom.api.Network;

/**
 * The flows and members as a group of joins and leaves has left them so far. It holds only the
 * changes, so that a join costs little in a large network.
 */
final class EditedFlows {
  final ObjectLongHashMap<String> members;
  private final Network before;

  /** A flow that is redefined is in both. */
  private final Set<String> removed = new HashSet<>();

  private final Map<String, FlowDefinition> added = new LinkedHashMap<>();

  EditedFlows(NetworkState state) {
    before = state.network();
    members = new ObjectLongHashMap<>(state.checkpoint().members());
  }

  Optional<FlowDefinition> find(String id) {
    return Optional.ofNullable(added.get(id))
        .or(() -> removed.contains(id) ? Optional.empty() : FlowDefinition.find(before, id));
  }

  /** Some flow other than this one. */
  Optional<FlowDefinition> anyBut(String id) {
    return Stream.concat(added.keySet().stream(), before.flowIds().stream())
        .filter(other -> !other.equals(id))
        .flatMap(other -> find(other).stream())
        .findFirst();
  }

  int count() {
    return before.flowCount() - removed.size() + added.size();
  }

  /** Adds or redefines a flow, and returns its number as a member, which it keeps once given. */
  long put(String id, FlowDefinition flow, LongSupplier newNumber) {
    if (!find(id).equals(Optional.of(flow))) {
      drop(id);
      added.put(id, flow);
    }
    return members.getIfAbsentPut(id, newNumber::getAsLong);
  }

  /** False if there is no such flow. */
  boolean remove(String id) {
    members.remove(id);
    return drop(id);
  }

  void applyTo(NetworkTransactions.Change change) {
    if (!removed.isEmpty() || !added.isEmpty()) {
      Network kept = before.without(removed);
      Network joining = FlowDefinition.network(before, added);
      if (joining.linkCount() > kept.linkCount()) {
        kept = FlowDefinition.network(joining, FlowDefinition.all(kept));
      }
      List<Estimate> known = change.before.snapshot().setup().estimates();
      boolean units = change.before.declaration().units();
      change.reshape(kept.plus(joining), FlowDefinition.estimates(joining, known, units));
    }
    change.setMembers(members);
  }

  private boolean drop(String id) {
    return added.remove(id) != null || (before.flow(id) >= 0 && removed.add(id));
  }
}
