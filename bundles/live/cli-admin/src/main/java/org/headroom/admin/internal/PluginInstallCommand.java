package org.headroom.admin.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.admin.AdminClient;
import org.headroom.admin.ServerAccess;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.plugins.PluginFolder;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code headroom plugin install}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=plugin install")
@CommandLine.Command(
    description =
        "Install or update a plugin in a running server. It runs with the server's rights.")
public final class PluginInstallCommand implements Command {
  @Parameters(paramLabel = "FILE", description = "A .java or .py file, or the jar of a bundle.")
  Path jar;

  @Mixin ServerAccess server;

  @Override
  public int run(Console console) throws IOException {
    if (Files.isDirectory(jar)) {
      throw new BadInputException(
          jar + " is a folder; give a .java file, or the jar that 'mvn package' leaves in target/");
    }
    if (Files.size(jar) > PluginFolder.MAX_BYTES) {
      throw new BadInputException(
          "%s is larger than the limit of %d bytes; embed less"
              .formatted(jar, PluginFolder.MAX_BYTES));
    }
    String name = String.valueOf(jar.getFileName());
    String type =
        PluginListCommand.isSource(name) ? "text/x-java-source" : "application/java-archive";
    JsonNode installed =
        server.connect().send("PUT", type, Files.readAllBytes(jar), "plugins", name);
    JsonNode fallbacks = installed.path("fallbacks");
    if (console.json()) {
      AdminClient.print(console, installed);
    } else {
      String services = PluginListCommand.services(installed);
      console.println(
          "Installed %s %s, with %s%s"
              .formatted(
                  installed.path("bundle").asText(),
                  installed.path("version").asText(),
                  services.isEmpty() ? "no service" : services,
                  fallbacks.isEmpty()
                      ? ""
                      : ", but not every network can run it: a fallback has taken over"));
    }
    fallbacks.forEach(line -> console.warn(line.asText()));
    return 0;
  }
}
