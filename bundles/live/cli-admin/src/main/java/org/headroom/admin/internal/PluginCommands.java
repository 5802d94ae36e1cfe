package org.headroom.admin.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.admin.AdminClient;
import org.headroom.admin.ServerAccess;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.TextTable;
import org.headroom.plugins.PluginFolder;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code headroom plugin install}, {@code list} and {@code remove}. */
public final class PluginCommands {
  private PluginCommands() {}

  @Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=plugin install")
  @CommandLine.Command(
      description =
          "Install or update a plugin in a running server. It runs with the server's rights.")
  public static final class Install implements Command {
    @Parameters(paramLabel = "FILE", description = "A .java or .py file, or the jar of a bundle.")
    Path jar;

    @Mixin ServerAccess server;

    @Override
    public int run(Console console) throws IOException {
      if (Files.isDirectory(jar)) {
        throw new BadInputException(
            jar
                + " is a folder; give a .java file, or the jar that 'mvn package' leaves in target/");
      }
      if (Files.size(jar) > PluginFolder.MAX_BYTES) {
        throw new BadInputException(
            "%s is larger than the limit of %d bytes; embed less"
                .formatted(jar, PluginFolder.MAX_BYTES));
      }
      String name = String.valueOf(jar.getFileName());
      String type = isSource(name) ? "text/x-java-source" : "application/java-archive";
      JsonNode installed =
          server.connect().send("PUT", type, Files.readAllBytes(jar), "plugins", name);
      JsonNode fallbacks = installed.path("fallbacks");
      console.print(
          AdminClient.document(installed),
          "Installed %s %s, with %s%s"
              .formatted(
                  installed.path("bundle").asText(),
                  installed.path("version").asText(),
                  installed.path("services").isEmpty() ? "no service" : services(installed),
                  fallbacks.isEmpty()
                      ? ""
                      : ", but not every network can run it: a fallback has taken over"));
      fallbacks.forEach(line -> console.warn(line.asText()));
      return 0;
    }
  }

  @Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=plugin list")
  @CommandLine.Command(description = "List a running server's plugins.")
  public static final class Show implements Command {
    @Mixin ServerAccess server;

    @Override
    public int run(Console console) throws IOException {
      JsonNode answer = server.connect().get("plugins");
      if (console.json() || answer.path("plugins").isEmpty()) {
        String none = "No plugins; 'headroom plugin install FILE' adds one.";
        console.print(AdminClient.document(answer), none);
      } else {
        table(answer.path("plugins")).print(console.out());
        answer.findValues("problem").stream()
            .filter(JsonNode::isTextual)
            .forEach(problem -> console.println("problem: " + problem.asText()));
      }
      return 0;
    }
  }

  @Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=plugin remove")
  @CommandLine.Command(
      description =
          "Remove a plugin from a running server. A fallback takes over where it is in use.")
  public static final class Remove implements Command {
    @Parameters(paramLabel = "NAME", description = "Its file, its bundle or its service.")
    String name;

    @Mixin ServerAccess server;

    @Override
    public int run(Console console) throws IOException {
      JsonNode answer =
          server.connect().send("DELETE", "application/json", new byte[0], "plugins", name);
      Stream<String> lines = answer.findValuesAsText("file").stream().map(Remove::describe);
      console.print(AdminClient.document(answer), lines.toArray(String[]::new));
      return 0;
    }

    private static String describe(String file) {
      String kept = isSource(file) ? "; its text is kept as " + file + PluginFolder.REMOVED : "";
      return "Removed " + file + kept;
    }
  }

  static TextTable table(JsonNode jars) {
    TextTable table = new TextTable(5, "plugin", "state", "bundle", "version", "services");
    for (JsonNode jar : jars) {
      table.row(
          jar.path("file").asText(),
          jar.path("state").asText(),
          jar.path("bundle").asText(),
          jar.path("version").asText(),
          services(jar));
    }
    return table;
  }

  private static String services(JsonNode jar) {
    return jar.path("services")
        .valueStream()
        .map(service -> service.asText().replaceFirst("/", " "))
        .collect(Collectors.joining(", "));
  }

  private static boolean isSource(String file) {
    return file.toLowerCase(Locale.ROOT).matches("(?s).*\\.(java|py)");
  }
}
