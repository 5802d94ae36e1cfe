package org.headroom.proxy.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.headroom.admin.ServerAccess;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.proxy.internal.relay.Transport;
import org.headroom.registry.ServiceCatalog;
import org.headroom.server.ListenAddress;
import org.headroom.server.LocalServer;
import org.headroom.topology.InputBytes;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceScope;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom proxy}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=proxy")
@CommandLine.Command(
    description = "Share a link or an API's quota among programs, through a local port for each.",
    footer = {
      "%nA file for two programs on one uplink:",
      "  flows:",
      "    - {id: backup, listen: 1081}",
      "    - {id: sync, listen: 1082, weight: 3}",
      "Then: HTTPS_PROXY=http://127.0.0.1:1081 restic backup ~"
    })
public final class ProxyCommand implements Command {
  private static final int POLL_MILLIS = 500;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A network file whose flows have 'listen'. Edits take effect as it runs.")
  private @Nullable Path file;

  /** How {@code headroom run} starts a proxy: it has no file, and ends when it is idle. */
  @Option(names = "--for-run", hidden = true)
  private boolean forRun;

  @Option(
      names = "--network",
      paramLabel = "ID",
      description = "The network's id on the server (default: proxy).")
  private String network = "proxy";

  @Mixin private ListenAddress listen = new ListenAddress();
  @Mixin private ServerAccess access = new ServerAccess();
  @Mixin private PacingOptions pacing = new PacingOptions();

  private final LocalServer server;
  private final ServiceCatalog catalog;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile @Nullable RunningProxy running;

  @Activate
  public ProxyCommand(
      @Reference(scope = ReferenceScope.PROTOTYPE_REQUIRED) LocalServer server,
      @Reference ServiceCatalog catalog) {
    this.catalog = catalog;
    this.server = server;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    check();
    if (file == null) {
      return serveCommands();
    }
    ProxyFile first = ProxyFile.parse(file, InputBytes.read(file).content());
    if (!Transport.hasEpoll() && first.flows().stream().anyMatch(spec -> spec.target() == null)) {
      console.warn("TCP's statistics are out of reach here, so tunnels cannot notice congestion");
    }
    try (RunningProxy proxy = new RunningProxy(pacing, catalog, access.data(), network)) {
      running = proxy;
      proxy.bind(first);
      JsonFields json = new JsonFields();
      String where;
      if (access.isRemote()) {
        json.put("url", access.address());
        where = "Controller: " + access.address();
      } else {
        json.put("url", server.start(access.data(), listen, access.isInsecure(), proxy.figures));
        String link = server.dashboard(console);
        json.put("dashboard", link).put("data", access.data().toAbsolutePath().normalize());
        where = "Dashboard: " + link;
      }
      FileFollower follower =
          new FileFollower(file, first, proxy, new ControllerClient(access, network));
      Signals.register("HUP", follower::reload);
      try (RunHost unused = access.isRemote() ? null : host(proxy, follower::flows)) {
        announce(console, json.put("network", network), first, where);
        while (!stopped.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          follower.poll();
        }
      }
    }
    return 0;
  }

  private int serveCommands() throws IOException, InterruptedException {
    try (RunningProxy proxy = new RunningProxy(pacing, catalog, access.data(), network)) {
      running = proxy;
      server.start(access.data(), listen, false, proxy.figures);
      try (RunHost host = host(proxy, List::of)) {
        while (!stopped.await(POLL_MILLIS, TimeUnit.MILLISECONDS) && !host.retireIfIdle()) {}
      }
    }
    return 0;
  }

  private RunHost host(RunningProxy proxy, Supplier<List<FlowSpec>> flows) throws IOException {
    return new RunHost(access.data(), () -> new RunPort(proxy, access, network, flows.get()));
  }

  /** The flows leave while the server is still there to be told. */
  @Deactivate
  void stop() {
    stopped.countDown();
    RunningProxy proxy = running;
    if (proxy != null) {
      proxy.close();
    }
  }

  private void check() {
    if (file == null && !forRun) {
      throw new BadInputException("give a network FILE, or use 'headroom run', which needs none");
    }
    if (access.isRemote() && listen.isGiven()) {
      throw new BadInputException(
          "with --server no controller runs here; leave out --port, --bind and --keystore");
    }
    if (!network.matches("[\\w.-]+")) {
      throw new BadInputException("--network may hold only letters, digits, '.', '_' and '-'");
    }
  }

  private static void announce(Console console, JsonFields json, ProxyFile file, String where)
      throws IOException {
    List<JsonFields> listeners = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    for (FlowSpec spec : file.flows()) {
      String id = spec.flow().id();
      int port = spec.address().getPort();
      JsonFields listener = new JsonFields().put("flow", id).put("listen", port);
      String role = "SOCKS5 and HTTP proxy, pacing " + (spec.download() ? "downloads" : "uploads");
      if (spec.target() == null) {
        listeners.add(listener.put("direction", spec.download() ? "down" : "up"));
      } else {
        listeners.add(listener.put("target", spec.target()));
        role = "requests to " + spec.target();
      }
      lines.add("%s:%-5s  %s: %s".formatted(spec.address().getHostString(), port, id, role));
    }
    lines.add(where);
    console.print(json.put("listeners", listeners), lines.toArray(String[]::new));
  }
}
