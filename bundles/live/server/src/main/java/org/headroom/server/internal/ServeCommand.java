package org.headroom.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.controller.host.Cluster;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.controller.host.ControllerHost;
import org.headroom.plugins.PluginFolder;
import org.headroom.plugins.PluginWatcher;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoices;
import org.headroom.server.internal.http.AccessTokens;
import org.headroom.server.internal.http.ApiServlet;
import org.headroom.server.internal.http.RouteContext;
import org.headroom.server.internal.live.LiveNetworks;
import org.headroom.server.internal.live.ServerContext;
import org.headroom.server.internal.live.ServerSettings;
import org.headroom.server.internal.settings.ConfigFolder;
import org.headroom.server.internal.settings.SettingsTracker;
import org.headroom.store.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code headroom serve}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=serve")
@CommandLine.Command(
    description =
        "Run the container: steer networks over HTTP, and swap their services while they run.",
    footer = "%nFrom another terminal: headroom status, headroom use, headroom plugin.")
public final class ServeCommand implements Command {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "For the token, the state, plugins/ and config/. Default: ${DEFAULT-VALUE}.")
  Path data = Path.of("headroom-data");

  @Mixin ListenAddress listenAddress;
  @Mixin SimulateFlags simulate;
  @Mixin ServiceFlags services;
  @Mixin TimeFlags times;

  @Option(
      names = "--cluster",
      paramLabel = "CONFIG",
      description = "Spread the links over the members of this cluster.")
  @Nullable Path cluster;

  @Option(names = "--no-shell", description = "Open no shell, even on a terminal.")
  boolean noShell;

  private final BundleContext context;
  private final ServiceCatalog catalog;
  private final ConfigurationAdmin admin;
  private final PluginWatcher watcher;
  private volatile @Nullable CloseStack running;

  @Activate
  public ServeCommand(
      BundleContext context,
      @Reference ServiceCatalog catalog,
      @Reference ConfigurationAdmin admin,
      @Reference PluginWatcher watcher) {
    this.context = context;
    this.catalog = catalog;
    this.admin = admin;
    this.watcher = watcher;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    InetSocketAddress address = listenAddress.address();
    Optional<ServerKeyStore> tls = listenAddress.tls();

    try (CloseStack stack = new CloseStack()) {
      running = stack;
      DataFolder folder = stack.add(new DataFolder(data));
      HttpListener.requireFree(address);
      String token = folder.token();
      ApiServlet api = new ApiServlet(open(folder, token, stack));
      stack.<AutoCloseable>add(HttpListener.publish(context, api)::unregister);
      if (tls.isPresent()) {
        folder.write("certificate.pem", tls.get().certificate());
      }
      stack.add(JettyBundle.start(admin));
      URI url = HttpListener.listen(context, admin, address, tls);
      folder.write("url", url.toString());
      api.open();
      announce(console, url, token, folder);
      if (noShell || console.json() || !Shell.hasTerminal()) {
        stack.awaitClosing();
      } else {
        Shell.run(context, folder.root(), url);
      }
    }
    return 0;
  }

  /**
   * When the container stops, the networks end before their services go, so no fallback is stored.
   */
  @Deactivate
  void stop() {
    CloseStack stack = running;
    if (stack != null) {
      stack.close();
    }
  }

  private RouteContext open(DataFolder folder, String token, CloseStack stack) throws IOException {
    KeyValueStore store = stack.add(KeyValueStore.open(folder.root()));
    SettingsTracker tracker = service(SettingsTracker.class, "the server's settings did not start");
    Supplier<ServerSettings> settings = () -> times.over(tracker.settings());
    // Bad flags end the start here.
    times.over(tracker.settings());
    ConfigFolder config = new ConfigFolder(folder.root(), tracker, catalog, context, admin);
    PluginFolder plugins = stack.add(watcher.watch(folder.plugins()));
    stack.add(config).follow();
    ServiceChoices defaults = services.choices(catalog);
    ControllerHost host =
        cluster == null
            ? ControllerHost.LOCAL
            : stack.add(
                service(
                        Cluster.Connector.class,
                        "this distribution has no cluster; package it with the feature 'cluster'")
                    .connect(cluster));
    ServerContext server = new ServerContext(catalog, host, settings);
    LiveNetworks networks = stack.add(new LiveNetworks(server, store, defaults));
    simulate.start(networks, server);
    Supplier<List<String>> problems =
        () ->
            Stream.concat(
                    Stream.of(store.problem(), tracker.problem(), outage(host))
                        .flatMap(Optional::stream),
                    config.problems().stream())
                .toList();
    return new RouteContext(
        server,
        networks,
        plugins,
        new AccessTokens(token),
        problems,
        context.getBundle().getVersion().toString());
  }

  private static Optional<String> outage(ControllerHost host) {
    try {
      host.requireQuorum();
      return Optional.empty();
    } catch (ClusterUnavailableException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private <T> T service(Class<T> type, String otherwise) {
    ServiceReference<T> reference = context.getServiceReference(type);
    if (reference == null) {
      throw new BadInputException(otherwise);
    }
    return context.getService(reference);
  }

  private static void announce(Console console, URI url, String token, DataFolder folder)
      throws IOException {
    String link = url + "/#token=" + URLEncoder.encode(token, UTF_8);
    if (console.json()) {
      console.printJson(
          json -> {
            json.writeStartObject();
            json.writeStringField("url", url.toString());
            json.writeStringField("dashboard", link);
            json.writeStringField("data", folder.root().toString());
            json.writeEndObject();
          });
    } else {
      console.out().printf("Serving %s from %s%nDashboard: %s%n", url, folder.root(), link);
      console.out().flush();
    }
  }
}
