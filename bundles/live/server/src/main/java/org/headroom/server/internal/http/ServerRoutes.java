package org.headroom.server.internal.http;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.headroom.cli.CatalogJson;
import org.headroom.cli.JsonFields;
import org.headroom.cli.ListedService;

/** The server as a whole: health, status, metrics and services. */
record ServerRoutes(RouteContext context, ServerMetrics metrics, long started) {
  List<Route> routes() {
    return List.of(
        Route.json("GET", "/health", request -> health()).openTo(Route.Access.ANYONE),
        Route.of(
            "GET",
            "/metrics",
            request ->
                ApiResponse.text(PrometheusWriter.TYPE, out -> out.write(metrics.text(context)))),
        Route.of(
            "GET",
            Route.API + "/openapi.yaml",
            request -> new ApiResponse(200, "application/yaml", ServerRoutes::describe)),
        Route.json("GET", Route.API + "/services", request -> this::services),
        Route.json("GET", Route.API + "/status", request -> status()));
  }

  private JsonFields health() {
    context.server().host().requireQuorum();
    return new JsonFields().put("status", "ready");
  }

  private static void describe(OutputStream out) throws IOException {
    try (InputStream file = ServerRoutes.class.getResourceAsStream("/openapi.yaml")) {
      Objects.requireNonNull(file).transferTo(out);
    }
  }

  private void services(JsonGenerator json) throws IOException {
    CatalogJson.write(ListedService.all(context.server().catalog()), json);
  }

  private JsonFields status() {
    List<String> problems = new ArrayList<>(context.problems().get());
    problems.addAll(context.pluginProblems());
    problems.addAll(context.server().catalog().warnings());
    problems.addAll(context.server().host().stuckThreads());
    return new JsonFields()
        .put("version", context.version())
        .put("uptimeSeconds", (System.nanoTime() - started) / 1e9)
        .put("networks", context.statuses().map(StatusJson::brief).toList())
        .put("plugins", context.plugins().list().stream().map(PluginRoutes::json).toList())
        .put("problems", problems);
  }
}
