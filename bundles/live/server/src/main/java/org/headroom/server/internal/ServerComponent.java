package org.headroom.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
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
import org.headroom.server.internal.settings.ConfigFolder;
import org.headroom.server.internal.settings.SettingsTracker;
import org.headroom.store.KeyValueStore;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;

/** Puts a server together from the container's services. */
@Component(
    scope = ServiceScope.PROTOTYPE,
    service = {LocalServer.class, ServerComponent.class})
public final class ServerComponent implements LocalServer {
  private final BundleContext context;
  private final ServiceCatalog catalog;
  private final ConfigurationAdmin admin;
  private final PluginWatcher watcher;
  private final CloseStack stack = new CloseStack();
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
  public URI start(Path data, ListenAddress listen, boolean insecure, ProxyState proxy)
      throws IOException {
    return start(data, listen, insecure, proxy, new ServeFlags());
  }

  URI start(Path data, ListenAddress listen, boolean insecure, ProxyState proxy, ServeFlags flags)
      throws IOException {
    InetSocketAddress address = listen.address(insecure);
    ServerKeyStore tls =
        listen.keystore().isEmpty() ? null : ServerKeyStore.read(listen.keystore().get());
    DataFolder folder = stack.add(new DataFolder(data));
    HttpListener.requireFree(address);
    token = folder.token("token");
    ApiServlet api = new ApiServlet(open(folder, proxy, flags));
    if (tls != null) {
      folder.write("certificate.pem", tls.certificate());
    }
    URI url = new HttpListener(context, admin, stack).listen(api, address, tls);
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

  private RouteContext open(DataFolder folder, ProxyState proxy, ServeFlags flags)
      throws IOException {
    AccessTokens tokens = new AccessTokens(token, folder.token("join-token"));
    KeyValueStore store = stack.add(KeyValueStore.open(folder.root()));
    SettingsTracker tracker = service(SettingsTracker.class, "the server's settings did not start");
    // Bad flags end the start here.
    flags.over(tracker.settings());
    ConfigFolder config = new ConfigFolder(folder.root(), tracker, catalog, context, admin);
    PluginFolder plugins = stack.add(watcher.watch(folder.root().resolve("plugins")));
    stack.add(config).follow();
    ServiceChoices defaults = flags.choices(catalog);
    ControllerHost host = flags.cluster == null ? ControllerHost.LOCAL : connect(flags.cluster);
    ServerContext server = new ServerContext(catalog, host, () -> flags.over(tracker.settings()));
    // It closes after the networks, whenever it is opened.
    CloseStack simulations = stack.add(new CloseStack());
    LiveNetworks networks = stack.add(new LiveNetworks(server, store, defaults));
    flags.simulate.start(networks, server, folder.root(), simulations);
    Supplier<List<String>> problems =
        () -> {
          List<String> all = new ArrayList<>();
          store.problem().ifPresent(all::add);
          tracker.problem().ifPresent(all::add);
          try {
            host.requireQuorum();
          } catch (ClusterUnavailableException e) {
            all.add(e.getMessage());
          }
          all.addAll(config.problems());
          return all;
        };
    String version = context.getBundle().getVersion().toString();
    return new RouteContext(server, networks, proxy, plugins, tokens, problems, version);
  }

  private Cluster connect(Path config) {
    String missing = "this distribution has no cluster; package it with the feature 'cluster'";
    return stack.add(service(Cluster.Connector.class, missing).connect(config));
  }

  private <T> T service(Class<T> type, String otherwise) {
    ServiceReference<T> reference = context.getServiceReference(type);
    if (reference == null) {
      throw new BadInputException(otherwise);
    }
    return context.getService(reference);
  }
}
