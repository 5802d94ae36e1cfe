package org.headroom.server.internal;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.server.ListenAddress;
import org.headroom.server.ProxyState;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceScope;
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

  @Mixin ListenAddress listen = new ListenAddress();

  @Option(
      names = "--insecure",
      description = "Allow plain HTTP beyond loopback, where tokens can be overheard.")
  boolean insecure;

  @Mixin ServeFlags flags = new ServeFlags();

  @Option(names = "--no-shell", description = "Open no shell, even on a terminal.")
  boolean noShell;

  private final BundleContext context;
  private final ServerComponent server;

  @Activate
  public ServeCommand(
      BundleContext context,
      @Reference(scope = ReferenceScope.PROTOTYPE_REQUIRED) ServerComponent server) {
    this.context = context;
    this.server = server;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    try {
      URI url = server.start(data, listen, insecure, ProxyState.NONE, flags);
      Path folder = data.toAbsolutePath().normalize();
      String link = server.dashboard(console);
      console.print(
          new JsonFields().put("url", url).put("dashboard", link).put("data", folder),
          "Serving " + url + " from " + folder,
          "Dashboard: " + link);
      if (noShell || console.json() || !Shell.hasTerminal()) {
        server.awaitStop();
      } else {
        Shell.run(context, folder);
      }
      return 0;
    } finally {
      server.stop();
    }
  }
}
