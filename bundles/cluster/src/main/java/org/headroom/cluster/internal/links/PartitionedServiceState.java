package org.headroom.cluster.internal.links;

import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.headroom.controller.SavedServiceState;
import org.headroom.registry.ServiceKind;

/**
 * The private states of a service's parts, as the one state that a snapshot has room for. Only the
 * same assignment can use them; any other starts from the beliefs and recent observations.
 */
record PartitionedServiceState(
    int format, LinkAssignment assignment, List<SavedServiceState> parts) {
  /** No service can have this name, so a single controller ignores the state. Stored: keep it. */
  private static final String NAME = "cluster:parts";

  private static final int FORMAT = 1;

  static Map<ServiceKind, SavedServiceState> pack(
      LinkAssignment assignment, List<Map<ServiceKind, SavedServiceState>> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Map<ServiceKind, SavedServiceState> packed = new EnumMap<>(ServiceKind.class);
    for (ServiceKind kind : parts.get(0).keySet()) {
      List<SavedServiceState> states =
          parts.stream().map(part -> Objects.requireNonNull(part.get(kind))).toList();
      byte[] bytes =
          PartCodec.PLAIN.encode(new PartitionedServiceState(FORMAT, assignment, states));
      packed.put(kind, new SavedServiceState(NAME, bytes));
    }
    return packed;
  }

  /** One part's states; none if they were saved for another number of parts. */
  static Map<ServiceKind, SavedServiceState> unpack(
      Map<ServiceKind, SavedServiceState> whole, int parts, int part) {
    Map<ServiceKind, SavedServiceState> own = new EnumMap<>(ServiceKind.class);
    whole.forEach(
        (kind, saved) -> read(saved, parts).ifPresent(all -> own.put(kind, all.parts.get(part))));
    return own;
  }

  /** The assignment that the states were saved under, if it has this many parts. */
  static Optional<LinkAssignment> assignment(Map<ServiceKind, SavedServiceState> whole, int parts) {
    return whole.values().stream()
        .flatMap(saved -> read(saved, parts).stream())
        .map(all -> all.assignment)
        .findAny();
  }

  private static Optional<PartitionedServiceState> read(SavedServiceState saved, int parts) {
    return Optional.of(saved)
        .filter(
            one -> one.service().equals(NAME) && ByteBuffer.wrap(one.bytes()).getInt() == FORMAT)
        .map(one -> PartCodec.PLAIN.decode(one.bytes(), PartitionedServiceState.class))
        .filter(all -> all.assignment.parts() == parts);
  }
}
