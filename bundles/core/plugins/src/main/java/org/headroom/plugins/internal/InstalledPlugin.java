package org.headroom.plugins.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.headroom.registry.ServiceKind;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** A jar, and the bundle that was installed from it. */
record InstalledPlugin(BundleArchive archive, Bundle bundle) {
  /** Its services of Headroom's kinds, each as {@code KIND/NAME}. */
  List<String> services() {
    List<String> services = new ArrayList<>();
    for (ServiceReference<?> service : registered()) {
      kindOf(service)
          .ifPresent(kind -> services.add(kind + "/" + service.getProperty("headroom.name")));
    }
    Collections.sort(services);
    return services;
  }

  List<ServiceReference<?>> registered() {
    ServiceReference<?>[] services =
        bundle.getState() == Bundle.UNINSTALLED ? null : bundle.getRegisteredServices();
    return services == null ? List.of() : List.of(services);
  }

  static Optional<ServiceKind> kindOf(ServiceReference<?> service) {
    return ServiceKind.ofInterfaces((String[]) service.getProperty(Constants.OBJECTCLASS)).stream()
        .findFirst();
  }
}
