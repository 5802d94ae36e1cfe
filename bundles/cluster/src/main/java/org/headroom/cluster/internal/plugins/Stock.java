package org.headroom.cluster.internal.plugins;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.headroom.controller.Catalog;
import org.headroom.controller.Cluster;
import org.headroom.controller.Offer;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

/** A client's services at one moment, with every bundle that they are wired to. */
public final class Stock {
  private final List<Long> serials;
  private final Map<String, String> services;
  private final Map<String, Bundle> bundles = new TreeMap<>();
  private final Map<String, String> digests = new TreeMap<>();

  public Stock(BundleContext context, Catalog catalog) {
    serials = serials(catalog);
    services = Needs.services(catalog);
    Set<String> providers =
        Needs.offers(catalog).stream().map(Jars::name).collect(Collectors.toSet());
    ServiceReference<Cluster.Worker> worker = context.getServiceReference(Cluster.Worker.class);
    for (Bundle bundle : context.getBundles()) {
      if (providers.contains(Jars.name(bundle))
          || (worker != null && bundle.equals(worker.getBundle()))) {
        add(bundle);
        digests.put(Jars.name(bundle), Jars.digest(bundle));
      }
    }
    // The launcher installs the distribution's bundles by reference; plugins' libraries are copies.
    bundles.forEach(
        (name, bundle) ->
            digests.computeIfAbsent(
                name,
                unused ->
                    bundle.getLocation().startsWith("reference:")
                        ? Needs.ANY
                        : Jars.digest(bundle)));
  }

  public boolean isCurrent(Catalog catalog) {
    return serials.equals(serials(catalog));
  }

  /** The needs, with the jars of these bundles. */
  public Needs needs(Collection<String> enclosed) {
    Map<String, byte[]> jars = new HashMap<>();
    bundles.forEach(
        (name, bundle) -> {
          if (enclosed.contains(name)) {
            jars.put(name, Jars.pack(bundle));
          }
        });
    return new Needs(digests, services, jars);
  }

  private void add(Bundle bundle) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    boolean installed =
        bundle.getBundleId() != Constants.SYSTEM_BUNDLE_ID
            && bundle.getState() != Bundle.UNINSTALLED;
    if (installed && wiring != null && bundles.putIfAbsent(Jars.name(bundle), bundle) == null) {
      for (String namespace :
          List.of(BundleRevision.PACKAGE_NAMESPACE, BundleRevision.BUNDLE_NAMESPACE)) {
        wiring.getRequiredWires(namespace).forEach(wire -> add(wire.getProvider().getBundle()));
      }
    }
  }

  private static List<Long> serials(Catalog catalog) {
    return Needs.offers(catalog).stream().map(Offer::serial).toList();
  }
}
