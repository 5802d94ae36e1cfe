package org.headroom.admin.internal;

import static org.headroom.common.Plurals.count;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Map;
import org.headroom.admin.AdminClient;
import org.headroom.admin.ServerAccess;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.TextTable;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code headroom status}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=status")
@CommandLine.Command(
    description =
        "Show what each flow gets, which services run, what was found, and what went wrong.")
public final class StatusCommand implements Command {
  private static final String BITS = "bit/s";

  @Mixin ServerAccess target;

  @Option(
      names = "--network",
      paramLabel = "ID",
      description = "Only this network, with all its flows, events, findings and counters.")
  @Nullable String network;

  @Override
  public int run(Console console) throws IOException {
    AdminClient server = target.connect();
    JsonNode status =
        network == null ? server.get("status") : server.get("networks", network, "status");
    PrintWriter out = console.out();
    if (console.json()) {
      console.printJson(AdminClient.document(status));
    } else if (network == null) {
      out.printf(
          "Headroom %s, up %d s, %s%n",
          status.path("version").asText(),
          status.path("uptimeSeconds").asLong(),
          count(status.path("networks").size(), "network"));
      problems(status, console);
      status.path("networks").forEach(one -> print(one, console));
      if (!status.path("plugins").isEmpty()) {
        out.println();
        PluginCommands.table(status.path("plugins")).print(out);
      }
    } else {
      print(status, console);
      JsonNode counters = status.path("counters");
      counters.properties().forEach(one -> console.println(one.getKey() + ": " + one.getValue()));
    }
    return 0;
  }

  private static void print(JsonNode network, Console console) {
    console.out().println();
    console.println(
        "%s: round %s, %s, %s%s; %s"
            .formatted(
                network.path("id").asText(),
                network.path("round"),
                count(network.path("links").asInt(), "link"),
                count(network.path("flows").asInt(), "flow"),
                network.path("simulated").asBoolean() ? ", simulated" : "",
                network.path("placement").asText()));
    flows(network, console);
    TextTable services = new TextTable(4, "kind", "running", "wanted", "bundle");
    for (Map.Entry<String, JsonNode> kind : network.path("services").properties()) {
      JsonNode slot = kind.getValue();
      services.row(
          kind.getKey(),
          slot.path("running").asText("none"),
          slot.path("wanted").asText(),
          slot.path("bundle").asText());
    }
    services.print(console.out());
    for (JsonNode event : network.path("events")) {
      console.println(
          "round %s: %s %s: %s: %s"
              .formatted(
                  event.path("round"),
                  event.path("kind").asText(),
                  event.path("service").asText(),
                  event.path("type").asText(),
                  event.path("reason").asText()));
    }
    JsonNode findings = network.path("findings");
    findings.forEach(found -> console.println("found: " + found.path("text").asText()));
    int more = network.path("findingCount").asInt() - findings.size();
    if (more > 0) {
      console.println(
          "found: %d more; --network %s lists up to 1,000 of each type"
              .formatted(more, network.path("id").asText()));
    }
    problems(network, console);
  }

  private static void flows(JsonNode network, Console console) {
    JsonNode flows = network.path("firstFlows");
    String[] header = {
      "flow", "granted", "got", "port", "connections", "waiting", "refused", "paused"
    };
    int columns = flows.findValue("listen") == null ? 3 : header.length;
    TextTable table = new TextTable(1, Arrays.copyOf(header, columns));
    for (JsonNode flow : flows) {
      String unit = flow.path("unit").asText(network.path("units").asBoolean() ? BITS : "");
      String[] cells = {
        flow.path("id").asText(),
        rate(flow.path("rate"), unit),
        rate(flow.has("got") ? flow.path("got") : flow.path("reported"), unit),
        flow.path("listen").asText(),
        flow.path("connections").asText(),
        flow.path("waiting").asText(),
        flow.path("refused").asText(),
        flow.has("pausedUntil")
            ? "until " + flow.path("pausedUntil").asText()
            : flow.path("paused").asBoolean() ? "in the file" : ""
      };
      table.row(Arrays.copyOf(cells, columns));
    }
    int more = network.path("flows").asInt() - flows.size();
    if (!flows.isEmpty()) {
      table.print(console.out());
      console.println(
          more > 0 ? "... and %d more; --network ID lists up to 1,000".formatted(more) : "");
    }
  }

  private static String rate(JsonNode rate, String unit) {
    return rate.isMissingNode()
        ? ""
        : unit.equals(BITS)
            ? TextTable.rate(rate.asDouble(), true).replace("bps", BITS)
            : (TextTable.number(rate.asDouble()) + " " + unit).strip();
  }

  private static void problems(JsonNode status, Console console) {
    if (status.has("fileError")) {
      console.println("problem: " + status.path("fileError").asText());
    }
    status.path("problems").forEach(problem -> console.println("problem: " + problem.asText()));
  }
}
