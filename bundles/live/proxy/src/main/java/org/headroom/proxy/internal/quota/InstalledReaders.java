package org.headroom.proxy.internal.quota;

import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.quota.Assessment;
import org.headroom.api.quota.ResponseReader;
import org.headroom.api.quota.TargetResponse;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;

/** Asks the readers that are installed at the moment, and leaves out one that has failed. */
public final class InstalledReaders implements ResponseReader {
  private static final System.Logger LOG = System.getLogger(InstalledReaders.class.getName());

  /** Listing the services for every response would take longer than reading it. */
  private static final long LISTING_NANOS = 100_000_000;

  private final ServiceCatalog catalog;

  /** By the serial number of its service, which an update or a new setting changes. */
  private final Map<Long, ResponseReader> running = new HashMap<>();

  private List<ServiceDescriptor> installed = List.of();
  private long listedAt = System.nanoTime() - LISTING_NANOS;

  public InstalledReaders(ServiceCatalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public Assessment read(TargetResponse response) {
    if (System.nanoTime() - listedAt >= LISTING_NANOS) {
      listedAt = System.nanoTime();
      installed = catalog.descriptors(ServiceKind.READER);
      running.keySet().retainAll(installed.stream().map(ServiceDescriptor::serial).toList());
    }
    Assessment assessment = Assessment.NONE;
    for (ServiceDescriptor service : installed) {
      try {
        Assessment own =
            running.computeIfAbsent(service.serial(), serial -> create(service)).read(response);
        assessment = own.equals(Assessment.NONE) ? assessment : assessment.or(own);
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError fault) {
        // Its message might quote the response.
        LOG.log(
            Level.WARNING,
            "the reader %s threw %s, and is left out until it is updated"
                .formatted(service.name(), fault.getClass().getName()));
        running.put(service.serial(), unread -> Assessment.NONE);
      }
    }
    return assessment;
  }

  private ResponseReader create(ServiceDescriptor service) {
    ConfiguredService configured = ConfiguredService.of(catalog, service, Map.of());
    return configured.factory(ResponseReader.Factory.class).create(configured.context());
  }
}
