package org.headroom.cluster.internal.links;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;

/**
 * What the client sends to a part. All parts get the same services, so a swap reaches them at the
 * same round.
 *
 * @param origin where the part's controller comes from
 * @param deadline for each call of a service
 * @param command a {@link ControllerCommand}, which only that controller's network can decode
 */
@SuppressWarnings("ArrayRecordComponent") // Orders are never compared.
record PartOrder(
    Origin origin,
    Optional<Duration> deadline,
    Map<ServiceKind, ServiceVersion> services,
    byte[] command) {
  /** Parts go back to the backup together, since a resumed service may take other steps. */
  enum Origin {
    NOTHING,
    MEMORY,
    BACKUP
  }

  /** The identity changes when a service, or one that it wraps, is updated. */
  record ServiceVersion(ServiceChoice choice, String identity) {
    static ServiceVersion of(ConfiguredService service) {
      return new ServiceVersion(service.choice(), service.identity());
    }
  }

  ServiceChoices choices() {
    return new ServiceChoices(
        services.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().choice())));
  }
}
