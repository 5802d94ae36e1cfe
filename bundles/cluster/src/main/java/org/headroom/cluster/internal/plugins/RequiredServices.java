package org.headroom.cluster.internal.plugins;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;

/** What a client wants a member to have. Ignite cannot send a record. */
public final class RequiredServices {
  /** The digest of a library of the distribution, whose name and version say enough. */
  static final String ANY = "";

  private final HashMap<String, String> digests;
  private final HashMap<String, String> services;
  private final HashMap<String, byte[]> jars;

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
    for (ServiceDescriptor descriptor : offers(catalog)) {
      services.put(
          name(descriptor),
          BundleContent.name(descriptor)
              + (descriptor.configured().isEmpty()
                  ? ""
                  : " with " + new TreeMap<>(descriptor.configured())));
    }
    return services;
  }

  static List<ServiceDescriptor> offers(ServiceCatalog catalog) {
    return Arrays.stream(ServiceKind.values())
        .flatMap(kind -> catalog.descriptors(kind).stream())
        .toList();
  }

  /** By bundle. */
  Map<String, String> digests() {
    return digests;
  }

  Map<String, String> services() {
    return services;
  }

  /** By bundle; only those that the member asked for. */
  Map<String, byte[]> jars() {
    return jars;
  }
}
