package org.headroom.cluster.internal.links;

import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.headroom.controller.SnapshotCodec;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * The head of a command. All parts get the same, so a swap reaches them at the same round.
 *
 * @param origin where the part's controller comes from
 * @param deadline for each call of a service; null if there is none
 * @param serials change when a service is updated, though its choice stays the same
 */
record CommandHeader(
    Origin origin,
    @Nullable Duration deadline,
    ServiceChoices choices,
    Map<ServiceKind, Long> serials) {
  /** Parts go back to the backup together, since a resumed service may take other steps. */
  enum Origin {
    NOTHING,
    MEMORY,
    BACKUP
  }

  static CommandHeader of(
      Origin origin, @Nullable Duration deadline, Map<ServiceKind, ConfiguredService> services) {
    Map<ServiceKind, ServiceChoice> choices = new EnumMap<>(ServiceKind.class);
    Map<ServiceKind, Long> serials = new EnumMap<>(ServiceKind.class);
    services.forEach(
        (kind, service) -> {
          choices.put(kind, service.choice());
          serials.put(kind, service.descriptor().serial());
        });
    return new CommandHeader(origin, deadline, new ServiceChoices(choices), serials);
  }

  static CommandHeader read(DataInput in) throws IOException {
    return new CommandHeader(
        Origin.valueOf(readText(in)),
        in.readBoolean() ? Duration.ofNanos(in.readLong()) : null,
        SnapshotCodec.readChoices(in),
        SnapshotCodec.readMap(in, ServiceKind::parse, DataInput::readLong));
  }

  void write(DataOutput out) throws IOException {
    writeText(out, origin.name());
    out.writeBoolean(deadline != null);
    if (deadline != null) {
      out.writeLong(deadline.toNanos());
    }
    SnapshotCodec.writeChoices(out, choices);
    SnapshotCodec.writeMap(out, serials, DataOutput::writeLong);
  }

  /** Whether a service of this kind that runs under the other header can stay. */
  boolean keeps(ServiceKind kind, CommandHeader other) {
    return choices.get(kind).equals(other.choices.get(kind))
        && Objects.equals(serials.get(kind), other.serials.get(kind));
  }
}
