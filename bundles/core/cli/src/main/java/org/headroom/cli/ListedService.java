package org.headroom.cli;

import java.util.ArrayList;
import java.util.List;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;

/**
 * What {@code headroom services} shows of a service, whether it is in this process or in a server.
 *
 * @param settings each with the default that the installation gives it
 */
public record ListedService(
    ServiceKind kind,
    String name,
    String bundle,
    String version,
    String pid,
    boolean isDefault,
    boolean partitioned,
    String summary,
    List<SettingDescriptor> settings) {

  /** By kind, and then best first. */
  public static List<ListedService> all(ServiceCatalog catalog) {
    List<ListedService> all = new ArrayList<>();
    for (ServiceKind kind : ServiceKind.values()) {
      List<ServiceDescriptor> installed = catalog.descriptors(kind);
      for (int i = 0; i < installed.size(); i++) {
        ServiceDescriptor service = installed.get(i);
        all.add(
            new ListedService(
                kind,
                service.name(),
                service.bundle(),
                service.version(),
                service.pid(),
                i == 0 && ServiceKind.chosen().contains(kind),
                service.partitioned(),
                service.summary(),
                service.settings().stream().map(setting -> configured(setting, service)).toList()));
      }
    }
    return all;
  }

  private static SettingDescriptor configured(SettingDescriptor setting, ServiceDescriptor owner) {
    return new SettingDescriptor(
        setting.name(),
        setting.type(),
        setting.description(),
        owner.configured().getOrDefault(setting.name(), setting.defaultValue()),
        setting.min(),
        setting.max(),
        setting.options());
  }
}
