package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.headroom.api.BadInputException;
import org.headroom.api.Facts;
import org.headroom.api.Values;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.NetworkExports;
import org.headroom.server.internal.live.NetworkState;
import org.headroom.server.internal.live.NetworkUpdate;
import org.headroom.store.RoundLog;
import org.headroom.topology.InputLimits;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NumberedRound;

/** Networks as wholes: their files, rounds, beliefs and services. */
final class NetworkRoutes {
  private static final int FLOWS_IN_VIEW = 1000;
  private static final int MOST_STEPS = 1000;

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
        Route.of("GET", network, request -> export(request, NetworkExports::file)),
        Route.of(
            "GET", Route.NETWORK + "/learnt", request -> export(request, NetworkExports::learnt)),
        Route.of("GET", network + "/observations", this::observations),
        Route.of(
            "GET",
            network + "/allocation",
            request -> allocation(context.network(request).stateInCharge())),
        get("/beliefs", (live, request) -> NetworkStateJson.beliefs(live.state())),
        get(
            "/beliefs/{link}",
            (live, request) ->
                NetworkStateJson.wholeBelief(live.state(), request.variable("link"))),
        Route.of("POST", network + "/simulation", this::pause),
        get("/status", (live, request) -> StatusJson.full(live, context.networks().proxy())),
        get(
            "/view",
            (live, request) ->
                views.view(
                    live, context.networks().proxy(), request.queryCount("flows", FLOWS_IN_VIEW))),
        get(
            "/history",
            (live, request) ->
                HistoryJson.of(
                    live.state().history(),
                    request.queryCount("since", 0),
                    request.query("link"))));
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

  private ApiResponse export(ApiRequest request, Function<NetworkState, NetworkFile> as) {
    NetworkFile file = as.apply(context.network(request).state());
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
    NetworkState state = network.stateInCharge();
    NumberedRound round =
        NumberedRound.parse(
            request.body(limits.bytes()), state.network(), state.declaration().units(), limits);
    if (round.number().isEmpty()) {
      throw new BadInputException(
          "'round' is missing; give the round of the allocation that this answers, now "
              + state.round());
    }
    if (round.hasRoutes()) {
      throw new BadInputException(
          "a live round cannot have 'routes' or 'utilities'; join those flows, or change the network");
    }
    round.named().forEach(flow -> requireRates(round, flow));
    return allocation(network.rounds().submit(round));
  }

  private static void requireRates(NumberedRound round, int flow) {
    Facts facts = round.facts(flow);
    double highest =
        Math.max(
            Math.max(round.rate(flow), round.granted(flow, 0)),
            Math.max(facts.sent().orElse(0), facts.limit().orElse(0)));
    if (highest > RequestFields.MAX_RATE) {
      RequestFields.requireRate("the rate of flow '" + round.id(flow) + "'", highest);
    }
  }

  private ApiResponse use(ApiRequest request) {
    LiveNetwork network = context.network(request);
    ServiceKind kind = ServiceKind.parse(request.variable("kind"));
    ServiceChoice choice = ServiceChoice.parse(request.fields("use").text("use"));
    context.requireInstalled(kind, choice);
    NetworkState state = network.use(kind, choice);
    return ApiResponse.json(StatusJson.services(state).path(kind.toString()));
  }

  private ApiResponse pause(ApiRequest request) {
    LiveNetwork network = context.network(request);
    RequestFields fields = request.fields("paused", "steps");
    long steps = fields.has("steps") ? fields.count("steps") : 0;
    if (steps > MOST_STEPS) {
      throw new BadInputException("'steps' is " + steps + "; give at most " + MOST_STEPS);
    }
    network.pause(!fields.has("paused") || fields.flag("paused"), (int) steps);
    return ApiResponse.json(StatusJson.summary(network));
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
                  NetworkExports.writeRound(round, observation, state.network(), out);
          network.log().visit(since, state.round(), writer);
        });
  }

  /** Streamed, since a tree of a million rates would cost more than writing them. */
  private static ApiResponse allocation(NetworkState state) {
    List<String> flows = state.network().flowIds();
    Values rates = state.allocation().rates();
    return ApiResponse.streamed(
        json -> {
          json.writeStartObject();
          json.writeNumberField("round", state.round());
          json.writeObjectFieldStart("rates");
          for (int flow = 0; flow < flows.size(); flow++) {
            json.writeNumberField(flows.get(flow), rates.get(flow));
          }
          json.writeEndObject();
          json.writeEndObject();
        });
  }

  /** The body's size bounds the counts while it is read; the settings then judge them by name. */
  private InputLimits limits() {
    return new InputLimits(
        context.server().settings().maxBodyBytes(),
        InputLimits.FILES.links(),
        InputLimits.FILES.flows());
  }
}
