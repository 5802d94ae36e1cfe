package org.headroom.cluster.internal.plugins;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;

/** What a client wants a member to have. Ignite cannot send a record. */
public final class RequiredServices {
  /** The digest of a library of the distribution, whose name and version say enough. */
  static final String ANY = "";

  /** By bundle. */
  final HashMap<String, String> digests;

  final HashMap<String, String> services;

  /** By bundle; only those that the member asked for. */
  final HashMap<String, byte[]> jars;

  RequiredServices(
      Map<String, String> digests, Map<String, String> services, Map<String, byte[]> jars) {
    this.digests = new HashMap<>(digests);
    this.services = new HashMap<>(services);
    this.jars = new HashMap<>(jars);
  }

  /** Such as {@code policy greedy}. */
  public static String name(ServiceDescriptor descriptor) {
    return descriptor.kind() + " " + descriptor.name();
  }

  /** What each service of a catalog stands for: its bundle and its installed settings. */
  static Map<String, String> services(ServiceCatalog catalog) {
    Map<String, String> services = new TreeMap<>();
    for (ServiceDescriptor descriptor : catalog.all()) {
      services.put(
          name(descriptor),
          BundleContent.name(descriptor)
              + (descriptor.configured().isEmpty()
                  ? ""
                  : " with " + new TreeMap<>(descriptor.configured())));
    }
    return services;
  }
}
