package org.headroom.admin.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.headroom.admin.AdminClient;
import org.headroom.admin.ServerAccess;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.plugins.PluginFolder;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code headroom plugin remove}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=plugin remove")
@CommandLine.Command(
    description =
        "Remove a plugin from a running server. A fallback takes over where it is in use.")
public final class PluginRemoveCommand implements Command {
  @Parameters(paramLabel = "NAME", description = "Its file, its bundle or its service.")
  String name;

  @Mixin ServerAccess server;

  @Override
  public int run(Console console) throws IOException {
    JsonNode answer =
        server.connect().send("DELETE", "application/json", new byte[0], "plugins", name);
    if (console.json()) {
      AdminClient.print(console, answer);
    } else {
      for (JsonNode jar : answer.path("plugins")) {
        String file = jar.path("file").asText();
        boolean kept = PluginListCommand.isSource(file);
        console.println(
            "Removed "
                + file
                + (kept ? "; its text is kept as " + file + PluginFolder.REMOVED : ""));
      }
    }
    return 0;
  }
}
