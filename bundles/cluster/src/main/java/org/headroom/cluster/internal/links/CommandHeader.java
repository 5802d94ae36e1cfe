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
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * The head of an order. All parts get the same, so a swap reaches them at the same round.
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
        (kind, selection) -> {
          choices.put(kind, selection.choice());
          serials.put(kind, selection.descriptor().serial());
        });
    return new CommandHeader(origin, deadline, new ServiceChoices(choices), serials);
  }

  static CommandHeader read(DataInput in) throws IOException {
    Origin origin = Origin.valueOf(readText(in));
    long deadline = in.readLong();
    Map<ServiceKind, ServiceChoice> choices = new EnumMap<>(ServiceKind.class);
    Map<ServiceKind, Long> serials = new EnumMap<>(ServiceKind.class);
    for (int left = in.readInt(); left > 0; left--) {
      ServiceKind kind = ServiceKind.parse(readText(in));
      serials.put(kind, in.readLong());
      ServiceChoice choice = new ServiceChoice(readText(in), Map.of());
      for (int settings = in.readInt(); settings > 0; settings--) {
        choice = choice.with(readText(in), readText(in));
      }
      choices.put(kind, choice);
    }
    return new CommandHeader(
        origin,
        deadline == 0 ? null : Duration.ofNanos(deadline),
        new ServiceChoices(choices),
        serials);
  }

  void write(DataOutput out) throws IOException {
    writeText(out, origin.name());
    out.writeLong(deadline == null ? 0 : deadline.toNanos());
    out.writeInt(serials.size());
    for (Map.Entry<ServiceKind, Long> entry : serials.entrySet()) {
      ServiceChoice choice = choices.get(entry.getKey());
      writeText(out, entry.getKey().toString());
      out.writeLong(entry.getValue());
      writeText(out, choice.name());
      out.writeInt(choice.settings().size());
      for (Map.Entry<String, String> setting : choice.settings().entrySet()) {
        writeText(out, setting.getKey());
        writeText(out, setting.getValue());
      }
    }
  }

  /** Whether a service of this kind that runs under the other terms can stay. */
  boolean keeps(ServiceKind kind, CommandHeader other) {
    return choices.get(kind).equals(other.choices.get(kind))
        && Objects.equals(serials.get(kind), other.serials.get(kind));
  }
}
