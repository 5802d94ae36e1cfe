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
import org.headroom.cli.Console;
import org.headroom.controller.host.Cluster;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.controller.host.ControllerHost;
import org.headroom.plugins.PluginFolder;
import org.headroom.plugins.PluginWatcher;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoices;
import org.headroom.server.ListenAddress;
import org.headroom.server.LocalServer;
import org.headroom.server.ProxyState;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Puts a server together from the container's services. */
@Component(
    scope = ServiceScope.PROTOTYPE,
    service = {LocalServer.class, ServerComponent.class})
public final class ServerComponent implements LocalServer {
  /** What only {@code serve} can set. */
  static final class Flags {
    @Mixin SimulateFlags simulate = new SimulateFlags();
    @Mixin ServiceFlags services = new ServiceFlags();
    @Mixin TimeFlags times = new TimeFlags();

    @Option(
        names = "--cluster",
        paramLabel = "CONFIG",
        description = "Spread the links over the members of this cluster.")
    @Nullable Path cluster;
  }

  private final BundleContext context;
  private final ServiceCatalog catalog;
  private final ConfigurationAdmin admin;
  private final PluginWatcher watcher;
  private final CloseStack stack = new CloseStack();
  private ProxyState proxy = ProxyState.NONE;
  private String page = "";
  private String token = "";

  @Activate
  public ServerComponent(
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
  public URI start(Path data, ListenAddress listen, boolean insecure, ProxyState state)
      throws IOException {
    proxy = state;
    return start(data, listen, insecure, new Flags());
  }

  URI start(Path data, ListenAddress listen, boolean insecure, Flags flags) throws IOException {
    InetSocketAddress address = listen.address(insecure);
    Optional<ServerKeyStore> tls =
        listen.keystore().isEmpty()
            ? Optional.empty()
            : Optional.of(ServerKeyStore.read(listen.keystore().get()));
    DataFolder folder = stack.add(new DataFolder(data));
    HttpListener.requireFree(address);
    token = folder.token("token");
    ApiServlet api =
        new ApiServlet(open(folder, new AccessTokens(token, folder.token("join-token")), flags));
    stack.<AutoCloseable>add(HttpListener.publish(context, api)::unregister);
    if (tls.isPresent()) {
      folder.write("certificate.pem", tls.get().certificate());
    }
    stack.add(JettyBundle.start(admin));
    URI url = HttpListener.listen(context, admin, address, tls);
    folder.write("url", url.toString());
    page = url + "/";
    api.open();
    return url;
  }

  @Override
  public String dashboard(Console console) throws InterruptedException {
    // Any other output may be kept, as a log is.
    boolean seenOnly = !console.json() && Shell.hasTerminal();
    return seenOnly ? page + "#token=" + URLEncoder.encode(token, UTF_8) : page;
  }

  void awaitStop() throws InterruptedException {
    stack.awaitClosing();
  }

  /**
   * When the container stops, the networks end before their services go, so no fallback is stored.
   */
  @Deactivate
  void stop() {
    stack.close();
  }

  private RouteContext open(DataFolder folder, AccessTokens tokens, Flags flags)
      throws IOException {
    KeyValueStore store = stack.add(KeyValueStore.open(folder.root()));
    SettingsTracker tracker = service(SettingsTracker.class, "the server's settings did not start");
    Supplier<ServerSettings> settings = () -> flags.times.over(tracker.settings());
    // Bad flags end the start here.
    flags.times.over(tracker.settings());
    ConfigFolder config = new ConfigFolder(folder.root(), tracker, catalog, context, admin);
    PluginFolder plugins = stack.add(watcher.watch(folder.plugins()));
    stack.add(config).follow();
    ServiceChoices defaults = flags.services.choices(catalog);
    ControllerHost host =
        flags.cluster == null
            ? ControllerHost.LOCAL
            : stack.add(
                service(
                        Cluster.Connector.class,
                        "this distribution has no cluster; package it with the feature 'cluster'")
                    .connect(flags.cluster));
    ServerContext server = new ServerContext(catalog, host, settings);
    // It closes after the networks, whenever it is opened.
    CloseStack simulations = stack.add(new CloseStack());
    LiveNetworks networks = stack.add(new LiveNetworks(server, store, defaults));

    flags.simulate.start(networks, server, folder, simulations);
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
        proxy,
        plugins,
        tokens,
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
}
