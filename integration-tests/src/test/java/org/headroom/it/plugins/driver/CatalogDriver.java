package org.headroom.it.plugins.driver;

import java.util.Locale;
import org.headroom.it.plugins.Driver;
import org.headroom.it.plugins.RunningNetwork;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Runs inside the container, wired to the bundles of the distribution. */
@Component
public final class CatalogDriver implements Driver {
  private final ServiceCatalog catalog;

  @Activate
  public CatalogDriver(@Reference ServiceCatalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public RunningNetwork startNetwork() {
    return new LoopingNetwork(catalog);
  }

  @Override
  public long serial(String kind, String name) {
    return find(kind, name).serial();
  }

  @Override
  public ClassLoader loader(String kind, String name) {
    ServiceDescriptor service = find(kind, name);
    return service.kind().factoryType().cast(service.factory()).getClass().getClassLoader();
  }

  private ServiceDescriptor find(String kind, String name) {
    // Not ServiceKind.parse, which refuses the kinds that nobody chooses.
    ServiceKind any = ServiceKind.valueOf(kind.toUpperCase(Locale.ROOT));
    return catalog.select(any, ServiceChoice.parse(name)).descriptor();
  }
}
