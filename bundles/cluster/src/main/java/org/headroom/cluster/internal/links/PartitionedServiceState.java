package org.headroom.cluster.internal.links;

import static org.headroom.controller.ValueCodec.readList;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.headroom.controller.SavedServiceState;
import org.headroom.controller.SnapshotCodec;
import org.headroom.controller.ValueCodec;
import org.headroom.registry.ServiceKind;

/**
 * The private states of a service's parts, as the one state that a snapshot has room for. Only the
 * same assignment can use them; any other starts from the beliefs and recent observations.
 */
final class PartitionedServiceState {
  /** No service can have this name, so a single controller ignores the state. Stored: keep it. */
  private static final String NAME = "cluster:parts";

  private static final int FORMAT = 1;

  private record Packed(LinkAssignment assignment, List<SavedServiceState> parts) {}

  private PartitionedServiceState() {}

  static Map<ServiceKind, SavedServiceState> pack(
      LinkAssignment assignment, List<Map<ServiceKind, SavedServiceState>> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Map<ServiceKind, SavedServiceState> packed = new EnumMap<>(ServiceKind.class);
    for (ServiceKind kind : parts.get(0).keySet()) {
      List<SavedServiceState> states =
          parts.stream().map(part -> Objects.requireNonNull(part.get(kind))).toList();
      packed.put(
          kind, new SavedServiceState(NAME, ByteArrays.of(out -> write(out, assignment, states))));
    }
    return packed;
  }

  /** One part's states; none if they were saved for another number of parts. */
  static Map<ServiceKind, SavedServiceState> unpack(
      Map<ServiceKind, SavedServiceState> whole, int parts, int part) {
    if (parts == 1) {
      return whole;
    }
    Map<ServiceKind, SavedServiceState> own = new EnumMap<>(ServiceKind.class);
    whole.forEach(
        (kind, saved) ->
            read(saved, parts).ifPresent(packed -> own.put(kind, packed.parts().get(part))));
    return own;
  }

  /** The assignment that the states were saved under, if it has this many parts. */
  static Optional<LinkAssignment> assignment(Map<ServiceKind, SavedServiceState> whole, int parts) {
    return whole.values().stream()
        .flatMap(saved -> read(saved, parts).stream())
        .map(Packed::assignment)
        .findAny();
  }

  private static void write(
      DataOutput out, LinkAssignment assignment, List<SavedServiceState> states)
      throws IOException {
    out.writeInt(FORMAT);
    assignment.write(out);
    ValueCodec.writeList(out, states, SnapshotCodec::writeSaved);
  }

  private static Optional<Packed> read(SavedServiceState saved, int parts) {
    if (!saved.service().equals(NAME)) {
      return Optional.empty();
    }
    return ByteArrays.read(saved.bytes(), PartitionedServiceState::readPacked)
        .filter(packed -> packed.assignment().parts() == parts);
  }

  private static Optional<Packed> readPacked(DataInput in) throws IOException {
    return in.readInt() == FORMAT
        ? Optional.of(new Packed(LinkAssignment.read(in), readList(in, SnapshotCodec::readSaved)))
        : Optional.empty();
  }
}
