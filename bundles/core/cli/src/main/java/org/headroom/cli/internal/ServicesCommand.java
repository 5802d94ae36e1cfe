package org.headroom.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.headroom.cli.CatalogJson;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;

/** {@code headroom services}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=services")
@CommandLine.Command(
    description = "List the installed services and their settings.",
    footer =
        "%nChoose one as NAME or NAME:key=value,key=value, as in --policy mean-field:gamma=0.99.")
public final class ServicesCommand implements Command {
  private final ServiceCatalog catalog;

  @Activate
  public ServicesCommand(@Reference ServiceCatalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public int run(Console console) throws IOException {
    catalog.warnings().forEach(console::warn);
    if (console.json()) {
      console.printJson(json -> CatalogJson.write(catalog, json));
      return 0;
    }
    for (ServiceKind kind : ServiceKind.values()) {
      console.out().println(kind);
      List<ServiceDescriptor> installed = catalog.descriptors(kind);
      for (int i = 0; i < installed.size(); i++) {
        print(installed.get(i), i == 0, console.out());
      }
      console.out().println();
    }
    return 0;
  }

  private static void print(ServiceDescriptor descriptor, boolean isDefault, PrintWriter out) {
    String origin = descriptor.bundle() + " " + descriptor.version();
    out.println(
        Console.printable(
            "  " + descriptor.name() + (isDefault ? " (default)" : "") + "  [" + origin + "]"));
    if (!descriptor.summary().isEmpty()) {
      out.println(Console.printable("      " + descriptor.summary()));
    }
    for (SettingDescriptor setting : descriptor.settings()) {
      String value = descriptor.configured().getOrDefault(setting.name(), setting.defaultValue());
      String options =
          setting.options().isEmpty() ? "" : " (" + String.join(", ", setting.options()) + ")";
      out.println(
          Console.printable(
              "      %-24s %s%s"
                  .formatted(
                      setting.name() + "=" + (value == null ? "" : value),
                      setting.description(),
                      options)));
    }
  }
}
