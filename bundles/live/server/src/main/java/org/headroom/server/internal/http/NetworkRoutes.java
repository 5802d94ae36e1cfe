package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.controller.Choice;
import org.headroom.controller.Kind;
import org.headroom.server.internal.live.Exports;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.Proposal;
import org.headroom.server.internal.live.State;
import org.headroom.server.internal.live.WholeRound;
import org.headroom.store.Report;
import org.headroom.topology.Limits;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.Round;

/** Networks as wholes: their files, rounds, beliefs and services. */
final class NetworkRoutes {
  private static final int FLOWS_IN_VIEW = 1000;

  private final Backend backend;
  private final ViewJson views = new ViewJson();

  NetworkRoutes(Backend backend) {
    this.backend = backend;
  }

  List<Route> routes() {
    String network = Route.NETWORK;
    return List.of(
        Route.of(
            "GET",
            Route.API + "/networks",
            call ->
                Answer.json(
                    Json.object()
                        .set(
                            "networks",
                            Json.array(backend.networks().all(), StatusJson::summary)))),
        Route.of("PUT", network, this::put),
        Route.of(
            "GET",
            network,
            call ->
                Answer.text(Answer.JSON, Exports.file(backend.network(call).state())::writeJson)),
        Route.of("DELETE", network, this::delete),
        Route.of(
            "GET",
            network + "/allocation",
            call -> allocation(backend.network(call).stateInCharge())),
        Route.of("POST", network + "/rounds", this::round),
        Route.of(
            "GET",
            network + "/beliefs",
            call -> Answer.json(ViewJson.beliefs(backend.network(call).state()))),
        Route.of("PUT", network + "/services/{kind}", this::use),
        Route.of(
            "GET",
            network + "/status",
            call -> Answer.json(StatusJson.network(backend.network(call), Integer.MAX_VALUE))),
        Route.of("GET", network + "/observations", this::observations),
        Route.of(
            "GET",
            network + "/view",
            call ->
                Answer.json(
                    views.view(
                        backend.network(call).stateInCharge(),
                        call.queryCount("flows", FLOWS_IN_VIEW)))),
        Route.of(
            "GET",
            network + "/history",
            call ->
                Answer.json(
                    HistoryJson.of(
                        backend.network(call).history().since(call.queryCount("since", 0)),
                        call.query("link")))));
  }

  private Answer put(Call call) {
    Limits limits = limits();
    Proposal proposal = new Proposal(NetworkFile.parse(call.body(limits.bytes()), limits));
    boolean created = backend.networks().put(call.variable("id"), proposal);
    return Answer.json(created ? 201 : 200, Answer.JSON, StatusJson.summary(backend.network(call)));
  }

  private Answer delete(Call call) {
    backend.networks().delete(call.variable("id"));
    return Answer.NO_CONTENT;
  }

  private Answer round(Call call) {
    LiveNetwork network = backend.network(call);
    Limits limits = limits();
    Round round =
        Round.parse(
            call.body(limits.bytes()), network.stateInCharge().declaration().units(), limits);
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
    Map<String, Report> reports = new HashMap<>();
    round
        .rates()
        .forEach(
            (flow, rate) ->
                reports.put(
                    flow, new Report(flow, checked(flow, rate), round.congested().contains(flow))));
    Map<String, Double> guesses = new HashMap<>();
    round.assumed().forEach((flow, rate) -> guesses.put(flow, checked(flow, rate)));
    round.left().forEach(flow -> guesses.put(flow, 0.0));
    return allocation(network.rounds().submit(new WholeRound(number, reports, guesses)));
  }

  private static double checked(String flow, double rate) {
    return Fields.requireRate("the rate of flow '" + flow + "'", rate);
  }

  private Answer use(Call call) {
    LiveNetwork network = backend.network(call);
    Kind kind = Kind.parse(call.variable("kind"));
    State state = network.use(kind, Choice.parse(call.fields("use").text("use")));
    return Answer.json(StatusJson.services(state).path(kind.toString()));
  }

  private Answer observations(Call call) {
    LiveNetwork network = backend.network(call);
    long since = call.queryCount("since", 0);
    State state = network.state();
    return Answer.text(
        "application/jsonl",
        out ->
            network
                .log()
                .visit(
                    since,
                    state.round(),
                    (round, observation) ->
                        Exports.round(round, observation, state.network()).writeJson(out)));
  }

  private static Answer allocation(State state) {
    ObjectNode json = Json.object().put("round", state.round());
    ObjectNode rates = json.putObject("rates");
    List<String> flows = state.network().flowIds();
    for (int flow = 0; flow < flows.size(); flow++) {
      rates.put(flows.get(flow), state.allocation().rates().get(flow));
    }
    return Answer.json(json);
  }

  /** The body's size bounds the counts while it is read; the rules then judge them by name. */
  private Limits limits() {
    return new Limits(
        backend.around().rules().get().maxBodyBytes(), Limits.FILES.links(), Limits.FILES.flows());
  }
}
