package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.headroom.cli.CatalogJson;
import org.headroom.cli.ListedService;
import org.headroom.plugins.PluginFolder;
import org.headroom.plugins.PluginJar;
import org.headroom.server.internal.live.RequestRefusedException.Reason;

/** The server as a whole: health, status, metrics, services and plugins. */
record ServerRoutes(RouteContext context, RequestCounters counters, long started) {
  List<Route> routes() {
    return List.of(
        Route.of("GET", "/health", request -> health()).openTo(Route.Access.ANYONE),
        Route.of(
            "GET", "/metrics", request -> ApiResponse.text(PrometheusWriter.TYPE, this::metrics)),
        Route.of("GET", Route.API + "/openapi.yaml", request -> describe()),
        Route.of("GET", Route.API + "/services", request -> services()),
        Route.of("GET", Route.API + "/status", request -> status()),
        Route.of("GET", Route.API + "/plugins", request -> plugins(context.plugins().list())),
        Route.of("PUT", Route.API + "/plugins/{name}", this::install),
        Route.of("DELETE", Route.API + "/plugins/{name}", this::remove));
  }

  private ApiResponse health() {
    context.server().host().requireQuorum();
    return ApiResponse.json(JsonTrees.object().put("status", "ready"));
  }

  private void metrics(Writer out) throws IOException {
    out.write(ServerMetrics.of(context, counters).toString());
  }

  private static ApiResponse describe() {
    return new ApiResponse(
        200,
        "application/yaml",
        out -> {
          try (InputStream file = ServerRoutes.class.getResourceAsStream("/openapi.yaml")) {
            Objects.requireNonNull(file).transferTo(out);
          }
        });
  }

  private ApiResponse services() {
    return ApiResponse.streamed(
        json -> CatalogJson.write(ListedService.all(context.server().catalog()), json));
  }

  private ApiResponse status() {
    List<String> problems = new ArrayList<>(context.problems().get());
    problems.addAll(context.pluginProblems());
    problems.addAll(context.server().catalog().warnings());
    problems.addAll(context.server().host().stuckThreads());
    ObjectNode json =
        JsonTrees.object()
            .put("version", context.version())
            .put("uptimeSeconds", (System.nanoTime() - started) / 1e9);
    json.set(
        "networks",
        JsonTrees.array(
            context.networks().all(), live -> StatusJson.brief(live, context.networks().proxy())));
    json.set("plugins", JsonTrees.array(context.plugins().list(), StatusJson::plugin));
    return ApiResponse.json(json.set("problems", JsonTrees.texts(problems)));
  }

  private ApiResponse install(ApiRequest request) {
    return ApiResponse.json(
        PluginInstallation.run(
            context, request.variable("name"), request.body(PluginFolder.MAX_BYTES)));
  }

  private ApiResponse remove(ApiRequest request) {
    List<PluginJar> removed = context.plugins().remove(request.variable("name"));
    if (removed.isEmpty()) {
      throw Reason.NOT_FOUND.because(
          "no plugin has the file, bundle or service '"
              + request.variable("name")
              + "'; 'headroom plugin list' shows them");
    }
    return plugins(removed);
  }

  private static ApiResponse plugins(List<PluginJar> jars) {
    return ApiResponse.json(
        JsonTrees.object().set("plugins", JsonTrees.array(jars, StatusJson::plugin)));
  }
}
