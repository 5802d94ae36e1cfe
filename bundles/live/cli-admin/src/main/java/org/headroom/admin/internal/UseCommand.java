package org.headroom.admin.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.admin.AdminClient;
import org.headroom.admin.ServerAccess;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom use}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=use")
@CommandLine.Command(
    description = "Swap a service in a running server. What was learnt carries over.",
    footer = "%nExample: headroom use policy mean-field:gamma=0.99")
public final class UseCommand implements Command {
  @Parameters(index = "0", paramLabel = "KIND", description = "One of ${COMPLETION-CANDIDATES}.")
  ServiceKind kind;

  @Parameters(index = "1", paramLabel = "CHOICE", description = "NAME or NAME:key=value,key=value.")
  ServiceChoice choice;

  @Option(
      names = "--network",
      paramLabel = "ID",
      description = "Only in this network; it repeats. Default: in all.")
  List<String> networks = new ArrayList<>();

  @Mixin ServerAccess target;

  @Override
  public int run(Console console) throws IOException {
    AdminClient server = target.connect();
    String body = JsonNodeFactory.instance.objectNode().put("use", choice.toString()).toString();
    Map<String, Console.Document> swapped = new LinkedHashMap<>();
    for (String id : networks.isEmpty() ? all(server) : networks) {
      JsonNode slot;
      try {
        slot = server.put(body, "networks", id, "services", kind.toString());
      } catch (BadInputException e) {
        // Each network swaps by itself, so a refusal says which have done so already.
        String done = String.join(", ", swapped.keySet());
        throw done.isEmpty() ? e : e.at("swapped in " + done + ", but not in " + id);
      }
      swapped.put(id, AdminClient.document(slot));
      if (!console.json()) {
        console.println("%s: the %s is now %s".formatted(id, kind, slot.path("running").asText()));
      }
    }
    console.print(new JsonFields().put("networks", swapped));
    return 0;
  }

  private List<String> all(AdminClient server) throws IOException {
    boolean simulator = kind == ServiceKind.SIMULATOR;
    JsonNode all = server.get("networks").path("networks");
    List<String> ids =
        all.valueStream()
            .filter(network -> !simulator || network.path("simulated").asBoolean())
            .map(network -> network.path("id").asText())
            .toList();
    if (ids.isEmpty()) {
      throw new BadInputException(
          simulator
              ? "the server simulates no network; start it with --simulate"
              : "the server has no network; create one over HTTP, or start it with --simulate");
    }
    return ids;
  }
}
