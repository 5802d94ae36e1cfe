package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.headroom.api.BadInputException;
import org.headroom.api.Utility;
import org.headroom.server.internal.live.Flow;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.Rules;
import org.headroom.server.internal.live.State;
import org.headroom.store.Report;

/** What a single flow does: join, report, fetch its rate, leave. */
record FlowRoutes(Backend backend) {
  private static final String FLOW = Route.NETWORK + "/flows/{flow}";

  List<Route> routes() {
    return List.of(
        Route.of("PUT", FLOW, this::join),
        Route.of("GET", FLOW, this::fetch).openTo(Route.Access.FLOW),
        Route.of("DELETE", FLOW, this::leave).openTo(Route.Access.FLOW),
        Route.of("POST", FLOW + "/reports", this::report).openTo(Route.Access.FLOW));
  }

  private Answer join(Call call) {
    LiveNetwork network = backend.network(call);
    String id = call.variable("flow");
    Fields body = call.fields("route", "weight", "alpha", "min", "max");
    boolean units = network.stateInCharge().declaration().units();
    long number = network.membership().join(id, known -> describe(id, body, known, units));
    return Answer.json(
        rate(network, id).put("token", backend.tokens().issue(network.id(), id, number)));
  }

  /** What the body leaves out stays as it is known. */
  private static Flow describe(String id, Fields body, Optional<Flow> known, boolean units) {
    List<String> route =
        body.has("route")
            ? body.texts("route")
            : known
                .map(Flow::route)
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "flow '"
                                + id
                                + "' is not in the network file; give its 'route', a list of link ids"));
    Utility usual = known.map(Flow::utility).orElse(Utility.log(1));
    return new Flow(
        new Utility(
            body.has("weight") ? body.number("weight") : usual.weight(),
            body.has("alpha") ? body.number("alpha") : usual.alpha(),
            body.has("min") ? body.rate("min", units) : usual.min(),
            body.has("max") ? body.rate("max", units) : usual.max()),
        route);
  }

  private Answer fetch(Call call) {
    LiveNetwork network = backend.network(call);
    if (call.byFlow()) {
      network.membership().renew(call.variable("flow"));
    }
    return Answer.json(rate(network, call.variable("flow")));
  }

  private Answer leave(Call call) {
    backend.network(call).membership().leave(call.variable("flow"));
    return Answer.NO_CONTENT;
  }

  private Answer report(Call call) {
    LiveNetwork network = backend.network(call);
    Fields body = call.fields("rate", "congested", "round");
    boolean units = network.stateInCharge().declaration().units();
    Report report =
        new Report(call.variable("flow"), body.rate("rate", units), body.flag("congested"));
    boolean counted =
        network
            .rounds()
            .report(
                report,
                body.has("round") ? OptionalLong.of(body.count("round")) : OptionalLong.empty());
    return Answer.json(rate(network, report.flow()).put("counted", counted));
  }

  private static ObjectNode rate(LiveNetwork network, String flow) {
    // In this order, so that an old rate never comes with the whole of the next round to wait.
    Duration closesIn = network.closesIn();
    State state = network.stateInCharge();
    return Json.object()
        .put("rate", state.allocation().rates().get(state.requireFlow(flow)))
        .put("round", state.round())
        .put("roundSeconds", Rules.seconds(state.declaration().round()))
        .put("closesIn", Rules.seconds(closesIn))
        .put("leaseSeconds", Rules.seconds(state.declaration().lease()));
  }
}
