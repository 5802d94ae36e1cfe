package org.headroom.cluster.internal.links;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;

/**
 * What the client sends to a part. All parts get the same services, so a swap reaches them at the
 * same round.
 *
 * @param origin where the part's controller comes from
 * @param deadline for each call of a service
 * @param identities these change when a service, or one that it wraps, is updated
 * @param command a {@link ControllerCommand}, which only that controller's network can decode
 */
@SuppressWarnings("ArrayRecordComponent") // Orders are never compared.
record PartOrder(
    Origin origin,
    Optional<Duration> deadline,
    ServiceChoices choices,
    Map<ServiceKind, String> identities,
    byte[] command) {
  /** Parts go back to the backup together, since a resumed service may take other steps. */
  enum Origin {
    NOTHING,
    MEMORY,
    BACKUP
  }
}
