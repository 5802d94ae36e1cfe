package org.headroom.cluster.internal.plugins;

import java.util.Map;
import java.util.TreeMap;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;

/**
 * What a client wants a member to have.
 *
 * @param digests by bundle
 * @param jars by bundle; only those that the member asked for
 */
public record RequiredServices(
    Map<String, String> digests, Map<String, String> services, Map<String, byte[]> jars) {
  /** The digest of a library of the distribution, whose name and version say enough. */
  static final String ANY = "";

  /** What each service of a catalog stands for: its bundle and its installed settings. */
  static Map<String, String> servicesOf(ServiceCatalog catalog) {
    Map<String, String> services = new TreeMap<>();
    for (ServiceDescriptor descriptor : catalog.all()) {
      Map<String, String> settings = new TreeMap<>(descriptor.configured());
      String with = settings.isEmpty() ? "" : " with " + settings;
      services.put(descriptor.title(), descriptor.origin() + with);
    }
    return services;
  }
}
