package org.headroom.cluster.internal.plugins;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.headroom.controller.host.Cluster;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

/** A client's services at one moment, with every bundle that they are wired to. */
public final class ClientServices {
  private final List<Long> serials;
  private final Map<String, String> services;
  private final Map<String, Bundle> bundles = new TreeMap<>();
  private final Map<String, String> digests = new TreeMap<>();

  public ClientServices(BundleContext context, ServiceCatalog catalog) {
    serials = serials(catalog);
    services = RequiredServices.servicesOf(catalog);
    Set<String> providers =
        catalog.all().stream().map(ServiceDescriptor::origin).collect(Collectors.toSet());
    ServiceReference<Cluster.Worker> worker = context.getServiceReference(Cluster.Worker.class);
    for (Bundle bundle : context.getBundles()) {
      if (providers.contains(BundleContent.name(bundle))
          || (worker != null && bundle.equals(worker.getBundle()))) {
        add(bundle);
        digests.put(BundleContent.name(bundle), BundleContent.digest(bundle));
      }
    }
    // The launcher installs the distribution's bundles by reference; plugins' libraries are copies.
    bundles.forEach(
        (name, bundle) -> {
          boolean shipped = bundle.getLocation().startsWith("reference:");
          digests.computeIfAbsent(
              name, unused -> shipped ? RequiredServices.ANY : BundleContent.digest(bundle));
        });
  }

  public boolean isCurrent(ServiceCatalog catalog) {
    return serials.equals(serials(catalog));
  }

  /** What the members must have, with the jars of these bundles. */
  public RequiredServices required(Collection<String> enclosed) {
    Map<String, byte[]> jars = new HashMap<>();
    for (String name : enclosed) {
      if (bundles.containsKey(name)) {
        jars.put(name, BundleContent.pack(bundles.get(name)));
      }
    }
    return new RequiredServices(digests, services, jars);
  }

  private void add(Bundle bundle) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    boolean installed =
        bundle.getBundleId() != Constants.SYSTEM_BUNDLE_ID
            && bundle.getState() != Bundle.UNINSTALLED;
    if (installed
        && wiring != null
        && bundles.putIfAbsent(BundleContent.name(bundle), bundle) == null) {
      for (String namespace :
          List.of(BundleRevision.PACKAGE_NAMESPACE, BundleRevision.BUNDLE_NAMESPACE)) {
        wiring.getRequiredWires(namespace).forEach(wire -> add(wire.getProvider().getBundle()));
      }
    }
  }

  private static List<Long> serials(ServiceCatalog catalog) {
    return catalog.all().stream().map(ServiceDescriptor::serial).toList();
  }
}
