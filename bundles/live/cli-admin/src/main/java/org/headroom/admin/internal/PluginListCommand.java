package org.headroom.admin.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Locale;
import java.util.stream.Collectors;
import org.headroom.admin.AdminClient;
import org.headroom.admin.ServerAccess;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.TextTable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** {@code headroom plugin list}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=plugin list")
@CommandLine.Command(description = "List a running server's plugins.")
public final class PluginListCommand implements Command {
  @Mixin ServerAccess server;

  @Override
  public int run(Console console) throws IOException {
    JsonNode answer = server.connect().get("plugins");
    if (console.json()) {
      AdminClient.print(console, answer);
    } else if (answer.path("plugins").isEmpty()) {
      console.out().println("No plugins; 'headroom plugin install FILE' adds one.");
    } else {
      table(answer.path("plugins")).print(console.out());
      for (JsonNode jar : answer.path("plugins")) {
        if (jar.hasNonNull("problem")) {
          console.println("problem: " + jar.path("problem").asText());
        }
      }
    }
    return 0;
  }

  static TextTable table(JsonNode jars) {
    TextTable table = new TextTable(5, "plugin", "state", "bundle", "version", "services");
    jars.forEach(
        jar ->
            table.row(
                jar.path("file").asText(),
                jar.path("state").asText(),
                jar.path("bundle").asText(),
                jar.path("version").asText(),
                services(jar)));
    return table;
  }

  static String services(JsonNode jar) {
    return jar.path("services")
        .valueStream()
        .map(service -> service.asText().replaceFirst("/", " "))
        .collect(Collectors.joining(", "));
  }

  static boolean isSource(String file) {
    return file.toLowerCase(Locale.ROOT).matches("(?s).*\\.(java|py)");
  }
}
