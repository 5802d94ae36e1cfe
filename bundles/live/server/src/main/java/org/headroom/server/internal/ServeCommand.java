package org.headroom.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.controller.Catalog;
import org.headroom.controller.Cluster;
import org.headroom.controller.Host;
import org.headroom.controller.Lineup;
import org.headroom.controller.Unavailable;
import org.headroom.plugins.PluginFolder;
import org.headroom.plugins.PluginWatcher;
import org.headroom.server.internal.http.Api;
import org.headroom.server.internal.http.Backend;
import org.headroom.server.internal.http.Tokens;
import org.headroom.server.internal.live.Networks;
import org.headroom.server.internal.live.Rules;
import org.headroom.server.internal.live.Surroundings;
import org.headroom.store.Store;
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

  @Mixin Binding binding;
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
  private final Catalog catalog;
  private final ConfigurationAdmin admin;
  private final PluginWatcher watcher;
  private volatile @Nullable Teardown running;

  @Activate
  public ServeCommand(
      BundleContext context,
      @Reference Catalog catalog,
      @Reference ConfigurationAdmin admin,
      @Reference PluginWatcher watcher) {
    this.context = context;
    this.catalog = catalog;
    this.admin = admin;
    this.watcher = watcher;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    InetSocketAddress address = binding.address();
    Optional<Tls> tls = binding.tls();
    Shell shell = new Shell(console);
    try (Teardown teardown = new Teardown(shell::log)) {
      running = teardown;
      DataFolder folder = teardown.add(new DataFolder(data));
      Listener.requireFree(address);
      String token = folder.token();
      Api api = new Api(open(folder, token, teardown, shell::log));
      teardown.<AutoCloseable>add(Listener.publish(context, api)::unregister);
      if (tls.isPresent()) {
        folder.write("certificate.pem", tls.get().certificate());
      }
      URI url = Listener.listen(context, admin, address, tls);
      folder.write("url", url.toString());
      api.open();
      announce(console, url, token, folder);
      if (noShell || console.json() || !Shell.hasTerminal()) {
        teardown.awaitClosing();
      } else {
        shell.run(context, folder.root(), url);
      }
    }
    return 0;
  }

  /**
   * When the container stops, the networks end before their services go, so no fallback is stored.
   */
  @Deactivate
  void stop() {
    Teardown teardown = running;
    if (teardown != null) {
      teardown.close();
    }
  }

  private Backend open(DataFolder folder, String token, Teardown teardown, Consumer<String> log)
      throws IOException {
    Store store = teardown.add(folder.openStore());
    ConfigFolder.watch(folder.config(), admin, log);
    Settings settings = service(Settings.class, "the server's settings did not start");
    Supplier<Rules> rules = () -> times.over(settings.rules());
    // Bad settings or flags end the start here.
    times.over(settings.rules());
    PluginFolder plugins = teardown.add(watcher.watch(folder.plugins(), log));
    Lineup defaults = services.lineup(catalog);
    Host host =
        cluster == null
            ? Host.LOCAL
            : teardown.add(
                service(
                        Cluster.Connector.class,
                        "this distribution has no cluster; package it with the feature 'cluster'")
                    .connect(cluster, log));
    Surroundings around = new Surroundings(catalog, host, rules, log);
    Networks networks = teardown.add(new Networks(around, store, defaults));
    simulate.start(networks, around);
    Supplier<List<String>> problems =
        () ->
            Stream.of(store.problem(), settings.problem(), outage(host))
                .flatMap(Optional::stream)
                .toList();
    return new Backend(
        around,
        networks,
        plugins,
        new Tokens(token),
        problems,
        context.getBundle().getVersion().toString());
  }

  private static Optional<String> outage(Host host) {
    try {
      host.requireQuorum();
      return Optional.empty();
    } catch (Unavailable e) {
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
