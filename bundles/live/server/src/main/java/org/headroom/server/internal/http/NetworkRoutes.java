package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.NetworkExports;
import org.headroom.server.internal.live.NetworkState;
import org.headroom.server.internal.live.NetworkUpdate;
import org.headroom.server.internal.live.RoundRequest;
import org.headroom.store.FlowReport;
import org.headroom.store.RoundLog;
import org.headroom.topology.InputLimits;
import org.headroom.topology.LoggedRound;
import org.headroom.topology.NetworkFile;

/** Networks as wholes: their files, rounds, beliefs and services. */
final class NetworkRoutes {
  private static final int FLOWS_IN_VIEW = 1000;

  private final RouteContext context;
  private final NetworkStateJson views = new NetworkStateJson();

  NetworkRoutes(RouteContext context) {
    this.context = context;
  }

  List<Route> routes() {
    String network = Route.NETWORK;
    return List.of(
        Route.of("GET", Route.API + "/networks", request -> list()),
        Route.of("PUT", network, this::put),
        Route.of("DELETE", network, this::delete),
        Route.of("POST", network + "/rounds", this::round),
        Route.of("PUT", network + "/services/{kind}", this::use),
        Route.of("GET", network, this::export),
        Route.of("GET", network + "/observations", this::observations),
        get("/allocation", (live, request) -> allocation(live.stateInCharge())),
        get("/beliefs", (live, request) -> NetworkStateJson.beliefs(live.state())),
        get("/status", (live, request) -> StatusJson.full(live)),
        get(
            "/view",
            (live, request) ->
                views.view(live.stateInCharge(), request.queryCount("flows", FLOWS_IN_VIEW))),
        get(
            "/history",
            (live, request) ->
                HistoryJson.of(
                    live.history().since(request.queryCount("since", 0)), request.query("link"))));
  }

  private Route get(String part, BiFunction<LiveNetwork, ApiRequest, ObjectNode> json) {
    return Route.of(
        "GET",
        Route.NETWORK + part,
        request -> ApiResponse.json(json.apply(context.network(request), request)));
  }

  private ApiResponse list() {
    JsonNode summaries = JsonTrees.array(context.networks().all(), StatusJson::summary);
    return ApiResponse.json(JsonTrees.object().set("networks", summaries));
  }

  private ApiResponse export(ApiRequest request) {
    NetworkFile file = NetworkExports.file(context.network(request).state());
    return ApiResponse.text(ApiResponse.JSON, file::writeJson);
  }

  private ApiResponse put(ApiRequest request) {
    InputLimits limits = limits();
    NetworkUpdate update =
        new NetworkUpdate(NetworkFile.parse(request.body(limits.bytes()), limits));
    boolean created = context.networks().put(request.variable("id"), update);
    return ApiResponse.json(
        created ? 201 : 200, ApiResponse.JSON, StatusJson.summary(context.network(request)));
  }

  private ApiResponse delete(ApiRequest request) {
    context.networks().delete(request.variable("id"));
    return ApiResponse.NO_CONTENT;
  }

  private ApiResponse round(ApiRequest request) {
    LiveNetwork network = context.network(request);
    InputLimits limits = limits();
    LoggedRound round =
        LoggedRound.parse(
            request.body(limits.bytes()), network.stateInCharge().declaration().units(), limits);
    long number =
        round
            .number()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "'round' is missing; give the round of the allocation that this answers, now "
                            + network.state().round()));
    if (!round.routes().isEmpty()) {
      throw new BadInputException(
          "a live round cannot have 'routes'; join those flows, or change the network");
    }
    Map<String, FlowReport> reports = new HashMap<>();
    round
        .rates()
        .forEach(
            (flow, rate) -> {
              boolean congested = round.congested().contains(flow);
              reports.put(flow, new FlowReport(flow, checked(flow, rate), congested));
            });
    Map<String, Double> assumed = new HashMap<>();
    round.assumed().forEach((flow, rate) -> assumed.put(flow, checked(flow, rate)));
    round.left().forEach(flow -> assumed.put(flow, 0.0));
    return ApiResponse.json(
        allocation(network.rounds().submit(new RoundRequest(number, reports, assumed))));
  }

  private static double checked(String flow, double rate) {
    return RequestFields.requireRate("the rate of flow '" + flow + "'", rate);
  }

  private ApiResponse use(ApiRequest request) {
    LiveNetwork network = context.network(request);
    ServiceKind kind = ServiceKind.parse(request.variable("kind"));
    NetworkState state = network.use(kind, ServiceChoice.parse(request.fields("use").text("use")));
    return ApiResponse.json(StatusJson.services(state).path(kind.toString()));
  }

  private ApiResponse observations(ApiRequest request) {
    LiveNetwork network = context.network(request);
    long since = request.queryCount("since", 0);
    NetworkState state = network.state();
    return ApiResponse.text(
        "application/jsonl",
        out -> {
          RoundLog.Visitor writer =
              (round, observation) ->
                  NetworkExports.round(round, observation, state.network()).writeJson(out);
          network.log().visit(since, state.round(), writer);
        });
  }

  private static ObjectNode allocation(NetworkState state) {
    ObjectNode json = JsonTrees.object().put("round", state.round());
    ObjectNode rates = json.putObject("rates");
    List<String> flows = state.network().flowIds();
    for (int flow = 0; flow < flows.size(); flow++) {
      rates.put(flows.get(flow), state.allocation().rates().get(flow));
    }
    return json;
  }

  /** The body's size bounds the counts while it is read; the settings then judge them by name. */
  private InputLimits limits() {
    return new InputLimits(
        context.server().settings().get().maxBodyBytes(),
        InputLimits.FILES.links(),
        InputLimits.FILES.flows());
  }
}
