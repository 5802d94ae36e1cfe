package org.headroom.server.internal.http;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.headroom.cli.CatalogJson;
import org.headroom.plugins.PluginFolder;
import org.headroom.plugins.PluginJar;
import org.headroom.server.internal.live.Problem;

/** The server as a whole: health, status, metrics, services and plugins. */
final class ServerRoutes {
  private static final int EVENTS_IN_STATUS = 20;

  private final long started = System.nanoTime();
  private final Backend backend;
  private final Traffic traffic;

  ServerRoutes(Backend backend, Traffic traffic) {
    this.backend = backend;
    this.traffic = traffic;
  }

  List<Route> routes() {
    return List.of(
        Route.of("GET", "/health", call -> health()).openTo(Route.Access.ANYONE),
        Route.of(
            "GET",
            "/metrics",
            call ->
                Answer.text(
                    Exposition.TYPE,
                    out -> Prometheus.write(backend, traffic, new Exposition(out)))),
        Route.of(
            "GET",
            Route.API + "/openapi.yaml",
            call -> new Answer(200, "application/yaml", ServerRoutes::describe)),
        Route.of(
            "GET", Route.API + "/services", call -> new Answer(200, Answer.JSON, this::services)),
        Route.of("GET", Route.API + "/status", call -> status()),
        Route.of("GET", Route.API + "/plugins", call -> plugins(backend.plugins().list())),
        Route.of("PUT", Route.API + "/plugins/{name}", this::install),
        Route.of("DELETE", Route.API + "/plugins/{name}", this::remove));
  }

  private Answer health() {
    backend.around().host().requireQuorum();
    return Answer.json(Json.object().put("status", "ready"));
  }

  private static void describe(OutputStream out) throws IOException {
    try (InputStream document =
        Objects.requireNonNull(ServerRoutes.class.getResourceAsStream("/openapi.yaml"))) {
      document.transferTo(out);
    }
  }

  private void services(OutputStream out) throws IOException {
    try (JsonGenerator json = Json.MAPPER.createGenerator(out)) {
      CatalogJson.write(backend.around().catalog(), json);
    }
  }

  private Answer status() {
    List<PluginJar> jars = backend.plugins().list();
    List<String> problems = new ArrayList<>(backend.problems().get());
    jars.stream()
        .map(PluginJar::problem)
        .filter(problem -> !problem.isEmpty())
        .forEach(problems::add);
    problems.addAll(backend.around().catalog().warnings());
    ObjectNode json =
        Json.object()
            .put("version", backend.version())
            .put("uptimeSeconds", (System.nanoTime() - started) / 1e9);
    json.set(
        "networks",
        Json.array(
            backend.networks().all(), network -> StatusJson.network(network, EVENTS_IN_STATUS)));
    json.set("plugins", Json.array(jars, StatusJson::plugin));
    return Answer.json(json.set("problems", Json.texts(problems)));
  }

  private Answer install(Call call) {
    return Answer.json(
        StatusJson.plugin(
            backend.plugins().install(call.variable("name"), call.body(PluginFolder.MAX_BYTES))));
  }

  private Answer remove(Call call) {
    List<PluginJar> removed = backend.plugins().remove(call.variable("name"));
    if (removed.isEmpty()) {
      throw new Problem(
          404,
          "no plugin has the file, bundle or service '"
              + call.variable("name")
              + "'; 'headroom plugin list' shows them");
    }
    return plugins(removed);
  }

  private static Answer plugins(List<PluginJar> jars) {
    return Answer.json(Json.object().set("plugins", Json.array(jars, StatusJson::plugin)));
  }
}
