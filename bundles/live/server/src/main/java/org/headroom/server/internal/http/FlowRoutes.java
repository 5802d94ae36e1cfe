package org.headroom.server.internal.http;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.headroom.api.Facts;
import org.headroom.api.SharingRules;
import org.headroom.api.Utility;
import org.headroom.cli.JsonFields;
import org.headroom.server.internal.live.FlowDefinition;
import org.headroom.server.internal.live.FlowMembership;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.NetworkState;
import org.headroom.server.internal.live.ServerSettings;
import org.headroom.store.FlowReport;
import org.headroom.topology.ImplicitLink;

/** What a single flow does: join, report, fetch its rate, leave. */
record FlowRoutes(RouteContext context) {
  private static final String FLOW = Route.NETWORK + "/flows/{flow}";

  List<Route> routes() {
    return List.of(
        Route.json("PUT", FLOW, this::join).openTo(Route.Access.JOINER),
        Route.json("GET", FLOW, this::fetch).openTo(Route.Access.FLOW),
        Route.of("DELETE", FLOW, this::leave).openTo(Route.Access.FLOW),
        Route.json("POST", FLOW + "/reports", this::report).openTo(Route.Access.FLOW));
  }

  private JsonFields join(ApiRequest request) {
    LiveNetwork network = context.network(request);
    String id = request.variable("flow");
    RequestFields body = request.fields("route", "weight", "alpha", "min", "max", "group");
    NetworkState state = network.stateInCharge();
    long number =
        network.membership().join(id, request.joiner(), known -> describe(body, known, state));
    return rate(network, id).put("token", context.tokens().issue(network.id(), id, number));
  }

  /** What the body leaves out stays as it is known. */
  private static FlowDefinition describe(
      RequestFields body, Optional<FlowDefinition> known, NetworkState state) {
    List<String> links = state.declaration().network().linkIds();
    List<String> usualRoute =
        known
            .map(FlowDefinition::route)
            .orElse(links.size() == 1 ? links : List.of(ImplicitLink.ID));
    SharingRules rules = state.network().rules();
    boolean units = state.declaration().units();
    boolean maxMin = state.network().isMaxMin() || state.declaration().network().isMaxMin();
    Utility plain = new Utility(1, maxMin ? Utility.MAX_MIN : 1, 0, Double.POSITIVE_INFINITY);
    Utility usual = known.map(FlowDefinition::utility).orElse(plain);
    return new FlowDefinition(
        new Utility(
            body.has("weight") ? body.number("weight") : usual.weight(),
            body.has("alpha") ? body.alpha("alpha") : usual.alpha(),
            body.optionalRate("min", units).orElse(usual.min()),
            body.optionalRate("max", units).orElse(usual.max()),
            body.has("group") ? rules.declared(body.group(rules)) : usual.group()),
        body.has("route") ? body.ids("route") : usualRoute);
  }

  private JsonFields fetch(ApiRequest request) {
    LiveNetwork network = context.network(request);
    network.stateInCharge();
    if (request.caller() == Route.Access.FLOW) {
      network.membership().renew(request.variable("flow"));
    }
    return rate(network, request.variable("flow"));
  }

  private ApiResponse leave(ApiRequest request) {
    FlowMembership membership = context.network(request).membership();
    membership.requireOwner(request.variable("flow"), request.joiner());
    membership.leave(request.variable("flow"));
    return ApiResponse.NO_CONTENT;
  }

  private JsonFields report(ApiRequest request) {
    LiveNetwork network = context.network(request);
    RequestFields body =
        request.fields(
            "rate", "congested", "round", "sent", "backlogged", "certain", "limit", "values");
    boolean units = network.stateInCharge().declaration().units();
    Facts facts =
        new Facts(
            body.optionalRate("sent", units),
            body.has("backlogged") ? Optional.of(body.flag("backlogged")) : Optional.empty(),
            body.has("certain") && body.flag("certain"),
            OptionalInt.empty(),
            body.optionalRate("limit", units),
            body.has("values") ? body.values("values") : Map.of());
    FlowReport report =
        new FlowReport(
            request.variable("flow"),
            body.rate("rate", units),
            body.flag("congested"),
            facts,
            body.has("round") ? OptionalLong.of(body.count("round")) : OptionalLong.empty());
    network.membership().requireOwner(report.flow(), request.joiner());
    boolean counted = network.rounds().report(report);
    return rate(network, report.flow()).put("counted", counted);
  }

  /** The caller has checked the quorum before its change, which must not be refused afterwards. */
  private static JsonFields rate(LiveNetwork network, String flow) {
    // In this order, so that an old rate never comes with the whole of the next round to wait.
    Duration closesIn = network.closesIn();
    NetworkState state = network.state();
    return new JsonFields()
        .put("rate", state.allocation().rates().get(state.requireFlow(flow)))
        .put("round", state.round())
        .put("roundSeconds", ServerSettings.seconds(state.declaration().round()))
        .put("closesIn", ServerSettings.seconds(closesIn))
        .put("leaseSeconds", ServerSettings.seconds(state.declaration().lease()));
  }
}
