package org.headroom.cli.internal;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.headroom.api.BadInputException;
import org.headroom.cli.CatalogJson;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.ListedService;
import org.headroom.cli.ServerServices;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code headroom services}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=services")
@CommandLine.Command(
    description = "List the services and their settings; beside a running server, the server's.",
    footer =
        "%nChoose one as NAME or NAME:key=value,key=value, as in --policy mean-field:gamma=0.99.")
public final class ServicesCommand implements Command {
  private static final Path USUAL_DATA = Path.of("headroom-data");

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The data folder of the server to ask. Default: headroom-data, if one runs there.")
  private @Nullable Path data;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "Where it listens, if not where DIR/url says.")
  private @Nullable URI url;

  private final ServiceCatalog catalog;
  private final @Nullable ServerServices server;

  @Activate
  public ServicesCommand(
      @Reference ServiceCatalog catalog,
      @Reference(cardinality = ReferenceCardinality.OPTIONAL) @Nullable ServerServices server) {
    this.catalog = catalog;
    this.server = server;
  }

  @Override
  public int run(Console console) throws IOException {
    catalog.warnings().forEach(console::warn);
    List<ListedService> services = merge(ofServer(console), ListedService.all(catalog), console);
    if (console.json()) {
      console.printJson(json -> CatalogJson.write(services, json));
      return 0;
    }
    for (ServiceKind kind : ServiceKind.values()) {
      console.out().println(kind);
      services.stream()
          .filter(service -> service.kind() == kind)
          .forEach(service -> print(service, console));
      console.out().println();
    }
    return 0;
  }

  /** Empty if there is no server. Only one that the user has named must answer. */
  private List<ListedService> ofServer(Console console) throws IOException {
    Path folder = Objects.requireNonNullElse(data, USUAL_DATA);
    if (data != null || url != null) {
      if (server == null) {
        throw new BadInputException(
            "this distribution cannot ask a server; package it with the feature 'admin'");
      }
      return server.list(folder, url);
    }
    try {
      if (server == null || !server.isRunning(folder)) {
        return List.of();
      }
      List<ListedService> services = server.list(folder, null);
      console.note(
          "These are the services of the server on %s. To compare its plugins, add --plugins %s."
              .formatted(folder, folder.resolve("plugins")));
      return services;
    } catch (IOException | BadInputException e) {
      console.warn("the plugins of the server on " + folder + " are left out: " + e.getMessage());
      return List.of();
    }
  }

  /** The server's services, and over them those that {@code --plugins} brings. */
  private static List<ListedService> merge(
      List<ListedService> remote, List<ListedService> local, Console console) {
    if (remote.isEmpty() || console.plugins().isEmpty()) {
      return remote.isEmpty() ? local : remote;
    }
    Map<String, ListedService> byName = new LinkedHashMap<>();
    remote.forEach(service -> byName.put(service.kind() + " " + service.name(), service));
    local.stream()
        .filter(service -> !service.bundle().startsWith("org.headroom."))
        .forEach(service -> byName.put(service.kind() + " " + service.name(), service));
    return List.copyOf(byName.values());
  }

  private static void print(ListedService service, Console console) {
    String origin = service.bundle() + " " + service.version();
    String mark = service.isDefault() ? " (default)" : "";
    console.println("  " + service.name() + mark + "  [" + origin + "]");
    if (!service.summary().isEmpty()) {
      console.println("      " + service.summary());
    }
    for (SettingDescriptor setting : service.settings()) {
      String value = Objects.requireNonNullElse(setting.defaultValue(), "");
      String options =
          setting.options().isEmpty() ? "" : " (" + String.join(", ", setting.options()) + ")";
      console.println(
          "      %-24s %s%s"
              .formatted(setting.name() + "=" + value, setting.description(), options));
    }
  }
}
