package org.headroom.registry.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceListener;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/**
 * Tracks every factory. Of two with one kind and name, the one whose bundle was installed last is
 * offered, so a plugin can stand in for a built-in service.
 */
@Component(service = ServiceCatalog.class)
public final class OsgiServiceCatalog implements ServiceCatalog, ServiceListener {
  /**
   * An update withdraws a service before it offers it again; that gap must not cause a fallback.
   */
  private static final long GRACE_MILLIS = 400;

  private final BundleContext context;
  private final List<RegisteredFactory> known = new CopyOnWriteArrayList<>();

  @Activate
  public OsgiServiceCatalog(BundleContext context) throws InvalidSyntaxException {
    this.context = context;
    StringBuilder filter = new StringBuilder("(|");
    for (ServiceKind kind : ServiceKind.values()) {
      filter.append("(objectClass=").append(kind.factoryType().getName()).append(')');
    }
    String factories = filter.append(')').toString();
    synchronized (this) {
      context.addServiceListener(this, factories);
      ServiceReference<?>[] present = context.getServiceReferences((String) null, factories);
      for (ServiceReference<?> reference : present == null ? new ServiceReference<?>[0] : present) {
        add(reference);
      }
    }
  }

  @Deactivate
  void stop() {
    context.removeServiceListener(this);
  }

  @Override
  public synchronized void serviceChanged(ServiceEvent event) {
    ServiceReference<?> reference = event.getServiceReference();
    if (event.getType() != ServiceEvent.UNREGISTERING) {
      add(reference);
      return;
    }
    for (RegisteredFactory offer : known) {
      if (offer.isFor(reference)) {
        offer.withdraw();
        CompletableFuture.delayedExecutor(GRACE_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
            .execute(() -> known.remove(offer));
      }
    }
  }

  @Override
  public List<ServiceDescriptor> descriptors(ServiceKind kind) {
    String configured = context.getProperty("headroom." + kind);
    List<RegisteredFactory> winners = new ArrayList<>(winners(kind).values());
    winners.sort(
        Comparator.comparing((RegisteredFactory offer) -> !offer.name().equals(configured))
            .thenComparing(RegisteredFactory::rank, Comparator.reverseOrder())
            .thenComparingLong(RegisteredFactory::bundleId)
            .thenComparing(RegisteredFactory::name));
    return List.copyOf(winners);
  }

  @Override
  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    for (RegisteredFactory offer : known) {
      RegisteredFactory winner = winners(offer.kind()).get(offer.name());
      if (winner == null) {
        lines.add(
            "a %s in %s has no usable name; give it one, other than 'default', with @Provides"
                .formatted(offer.kind(), offer.bundle()));
      } else if (winner != offer && !offer.isWithdrawn()) {
        lines.add(
            "%s %s from %s is hidden by the one from %s, which was installed later"
                .formatted(offer.kind(), offer.name(), offer.bundle(), winner.bundle()));
      }
    }
    return lines;
  }

  private Map<String, RegisteredFactory> winners(ServiceKind kind) {
    Map<String, RegisteredFactory> byName = new LinkedHashMap<>();
    for (RegisteredFactory offer : known) {
      if (offer.kind() == kind && isUsable(offer.name())) {
        byName.merge(offer.name(), offer, (a, b) -> b.bundleId() >= a.bundleId() ? b : a);
      }
    }
    return byName;
  }

  private static boolean isUsable(String name) {
    return !name.isBlank() && name.indexOf(':') < 0 && !name.equals(ServiceChoice.DEFAULT.name());
  }

  private void add(ServiceReference<?> reference) {
    String[] types = (String[]) reference.getProperty(Constants.OBJECTCLASS);
    for (ServiceKind kind : ServiceKind.values()) {
      if (reference.getBundle() != null && List.of(types).contains(kind.factoryType().getName())) {
        RegisteredFactory offer = new RegisteredFactory(context, reference, kind);
        known.add(offer);
        known.removeIf(offer::supersedes);
      }
    }
  }
}
