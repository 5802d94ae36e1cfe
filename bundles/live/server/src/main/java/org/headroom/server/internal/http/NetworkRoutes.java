package org.headroom.server.internal.http;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.headroom.api.BadInputException;
import org.headroom.api.Facts;
import org.headroom.api.Values;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.NetworkExports;
import org.headroom.server.internal.live.NetworkState;
import org.headroom.server.internal.live.NetworkUpdate;
import org.headroom.topology.InputLimits;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NumberedRound;

/** Networks as wholes: their files, rounds, beliefs and services. */
record NetworkRoutes(RouteContext context) {
  private static final int FLOWS_IN_VIEW = 1000;
  private static final int MOST_STEPS = 1000;

  List<Route> routes() {
    String network = Route.NETWORK;
    return List.of(
        Route.json("GET", Route.API + "/networks", request -> list()),
        Route.of("PUT", network, this::put),
        Route.of("DELETE", network, this::delete),
        Route.of("GET", network, request -> export(request, NetworkExports::file)),
        Route.of("GET", network + "/learnt", request -> export(request, NetworkExports::learnt)),
        Route.of("GET", network + "/observations", this::observations),
        Route.json("POST", network + "/rounds", this::round),
        Route.json("PUT", network + "/services/{kind}", this::use),
        Route.json("POST", network + "/simulation", this::pause),
        get("/allocation", (live, request) -> allocation(live.stateInCharge())),
        get("/beliefs", (live, request) -> new NetworkStateJson(live.state()).beliefs()),
        get(
            "/beliefs/{link}",
            (live, request) ->
                new NetworkStateJson(live.state()).wholeBelief(request.variable("link"))),
        get("/status", (live, request) -> context.status(live).full()),
        get("/view", (live, request) -> view(live, request.queryCount("flows", FLOWS_IN_VIEW))),
        get("/history", (live, request) -> HistoryJson.of(live.state().history(), request)));
  }

  private Route get(String part, BiFunction<LiveNetwork, ApiRequest, Console.Document> json) {
    return Route.json(
        "GET", Route.NETWORK + part, request -> json.apply(context.network(request), request));
  }

  private JsonFields list() {
    return new JsonFields().put("networks", context.statuses().map(StatusJson::summary).toList());
  }

  private JsonFields view(LiveNetwork live, long flows) {
    NetworkState state = live.stateInCharge();
    return new StatusJson(live, state, context.proxy())
        .withFlows(new NetworkStateJson(state).view(), "flows", flows);
  }

  private ApiResponse export(ApiRequest request, Function<NetworkState, NetworkFile> as) {
    NetworkFile file = as.apply(context.network(request).state());
    return ApiResponse.text(ApiResponse.JSON, file::writeJson);
  }

  private ApiResponse put(ApiRequest request) {
    InputLimits limits = limits();
    NetworkFile file = NetworkFile.parse(request.body(limits.bytes()), limits);
    int status =
        context.networks().put(request.variable("id"), new NetworkUpdate(file)) ? 201 : 200;
    return ApiResponse.json(
        status, ApiResponse.JSON, context.status(context.network(request)).summary());
  }

  private ApiResponse delete(ApiRequest request) {
    context.networks().delete(request.variable("id"));
    return ApiResponse.NO_CONTENT;
  }

  private Console.Document round(ApiRequest request) {
    LiveNetwork network = context.network(request);
    InputLimits limits = limits();
    NetworkState state = network.stateInCharge();
    byte[] body = request.body(limits.bytes());
    NumberedRound round =
        NumberedRound.parse(body, state.network(), state.declaration().units(), limits);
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
    double stated = Math.max(facts.sent().orElse(0), facts.limit().orElse(0));
    double highest = Math.max(stated, Math.max(round.rate(flow), round.granted(flow, 0)));
    if (highest > RequestFields.MAX_RATE) {
      String what = "the rate of flow '" + round.id(flow) + "'";
      BadInputException.requireBetween(what, highest, 0, RequestFields.MAX_RATE);
    }
  }

  private JsonFields use(ApiRequest request) {
    LiveNetwork network = context.network(request);
    ServiceKind kind = ServiceKind.parse(request.variable("kind"));
    ServiceChoice choice = ServiceChoice.parse(request.fields("use").text("use"));
    context.requireInstalled(kind, choice);
    return Objects.requireNonNull(StatusJson.services(network.use(kind, choice)).get(kind));
  }

  private JsonFields pause(ApiRequest request) {
    LiveNetwork network = context.network(request);
    RequestFields fields = request.fields("paused", "steps");
    long steps = fields.has("steps") ? fields.count("steps") : 0;
    if (steps > MOST_STEPS) {
      throw new BadInputException("'steps' is " + steps + "; give at most " + MOST_STEPS);
    }
    network.pause(!fields.has("paused") || fields.flag("paused"), (int) steps);
    return context.status(network).summary();
  }

  private ApiResponse observations(ApiRequest request) {
    LiveNetwork network = context.network(request);
    long since = request.queryCount("since", 0);
    NetworkState state = network.state();
    return ApiResponse.text(
        "application/jsonl",
        out ->
            network.log().visit(since, state.round(), NetworkExports.rounds(state.network(), out)));
  }

  /** Streamed, since a tree of a million rates would cost more than writing them. */
  private static Console.Document allocation(NetworkState state) {
    List<String> flows = state.network().flowIds();
    Values rates = state.allocation().rates();
    return json -> {
      json.writeStartObject();
      json.writeNumberField("round", state.round());
      json.writeObjectFieldStart("rates");
      for (int flow = 0; flow < flows.size(); flow++) {
        json.writeNumberField(flows.get(flow), rates.get(flow));
      }
      json.writeEndObject();
      json.writeEndObject();
    };
  }

  /** The body's size bounds the counts while it is read; the settings then judge them by name. */
  private InputLimits limits() {
    int bytes = context.server().settings().maxBodyBytes();
    return new InputLimits(bytes, InputLimits.FILES.links(), InputLimits.FILES.flows());
  }
}
