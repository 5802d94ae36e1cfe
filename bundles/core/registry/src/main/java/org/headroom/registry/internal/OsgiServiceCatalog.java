package org.headroom.registry.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.headroom.registry.MissingAnnotation;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.AnyService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Tracks every factory. Of two with one kind and name, the one whose bundle was installed last is
 * offered, so a plugin can stand in for a built-in service.
 */
@Component
public final class OsgiServiceCatalog implements ServiceCatalog {

  private final BundleContext context;

  private final List<RegisteredFactory> known = new CopyOnWriteArrayList<>();

  @Activate
  public OsgiServiceCatalog(BundleContext context) {
    this.context = context;
  }

  /** It takes the reference and not the service, so no factory is activated before it is used. */
  @Reference(
      service = AnyService.class,
      target = "(objectClass=org.headroom.api.*$Factory)",
      cardinality = ReferenceCardinality.MULTIPLE,
      policy = ReferencePolicy.DYNAMIC,
      updated = "addFactory")
  synchronized void addFactory(ServiceReference<?> reference) {
    Bundle bundle = reference.getBundle();
    String[] interfaces = (String[]) reference.getProperty(Constants.OBJECTCLASS);
    for (ServiceKind kind : ServiceKind.ofInterfaces(interfaces)) {
      if (bundle != null) {
        RegisteredFactory factory = new RegisteredFactory(context, reference, bundle, kind);
        known.add(factory);
        known.removeIf(factory::supersedes);
      }
    }
  }

  synchronized void removeFactory(ServiceReference<?> reference) {
    known.stream().filter(factory -> factory.isFor(reference)).forEach(RegisteredFactory::withdraw);
  }

  @Override
  public List<ServiceDescriptor> descriptors(ServiceKind kind) {
    String configured = context.getProperty("headroom." + kind);
    List<RegisteredFactory> winners = new ArrayList<>(winners(kind).values());
    winners.sort(
        Comparator.comparing((RegisteredFactory factory) -> !factory.name().equals(configured))
            .thenComparing(RegisteredFactory::rank, Comparator.reverseOrder())
            .thenComparingLong(RegisteredFactory::bundleId)
            .thenComparing(RegisteredFactory::name));
    return List.copyOf(winners);
  }

  @Override
  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    known.removeIf(RegisteredFactory::isGone);
    for (RegisteredFactory factory : known) {
      RegisteredFactory winner = winners(factory.kind()).get(factory.name());
      if (!isUsable(factory.name())) {
        lines.add(unnamed(factory));
      } else if (winner != null && winner != factory && !factory.isWithdrawn()) {
        lines.add(
            "%s from %s is hidden by the one from %s, which was installed later"
                .formatted(factory.title(), factory.bundle(), winner.bundle()));
      }
    }
    MissingAnnotation.inPlugins(context)
        .map(MissingAnnotation::advice)
        .sorted()
        .forEach(lines::add);
    return lines;
  }

  @Override
  public Optional<String> whyAbsent(ServiceKind kind, String name) {
    return Stream.concat(
            MissingAnnotation.inPlugins(context)
                .filter(missing -> !missing.offered() && missing.kind() == kind)
                .filter(missing -> missing.name().equalsIgnoreCase(name))
                .map(MissingAnnotation::advice),
            known.stream()
                .filter(factory -> factory.kind() == kind && !isUsable(factory.name()))
                .map(OsgiServiceCatalog::unnamed))
        .findFirst();
  }

  private static String unnamed(RegisteredFactory factory) {
    return "the %s %s in %s has no usable name; give it one, other than 'default', with @Provides"
        .formatted(
            factory.kind(), factory.pid().isEmpty() ? "factory" : factory.pid(), factory.bundle());
  }

  private Map<String, RegisteredFactory> winners(ServiceKind kind) {
    known.removeIf(RegisteredFactory::isGone);
    Map<String, RegisteredFactory> byName = new LinkedHashMap<>();
    for (RegisteredFactory factory : known) {
      if (factory.kind() == kind && isUsable(factory.name())) {
        byName.merge(factory.name(), factory, (a, b) -> b.bundleId() >= a.bundleId() ? b : a);
      }
    }
    return byName;
  }

  private static boolean isUsable(String name) {
    return !name.isBlank() && name.indexOf(':') < 0 && !name.equals(ServiceChoice.DEFAULT.name());
  }
}
