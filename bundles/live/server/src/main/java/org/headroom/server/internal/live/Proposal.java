package org.headroom.server.internal.live;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.controller.Choice;
import org.headroom.controller.Kind;
import org.headroom.controller.Lineup;
import org.headroom.controller.Setup;
import org.headroom.store.Declaration;
import org.headroom.topology.NetworkFile;

/** A network file that a server is asked to steer, checked. */
public final class Proposal {
  private final NetworkFile file;
  private final List<Estimate> estimates;
  private final Map<Kind, Choice> services = new TreeMap<>();

  /** Any true capacities in the file are dropped here. */
  public Proposal(NetworkFile given) {
    file = given.withoutCapacities();
    estimates = file.priors();
    file.network().flowIds().forEach(Flow::requireId);
    file.serving()
        .services()
        .forEach((kind, choice) -> services.put(Kind.parse(kind), Choice.parse(choice)));
    if (services.containsKey(Kind.SIMULATOR)) {
      throw new BadInputException("services: a live network has no simulator; leave it out");
    }
  }

  void requireWithin(Rules rules) {
    Problem.requireAtMost(file.network().linkCount(), rules.maxLinks(), "links", "maxLinks");
    Problem.requireAtMost(file.network().flowCount(), rules.maxFlows(), "flows", "maxFlows");
  }

  /** As a new network, with defaults for what the file leaves out. */
  Keeper.Birth birth(Lineup defaults, Rules rules, long seed) {
    Map<Kind, Choice> choices = new TreeMap<>(defaults.choices());
    choices.putAll(services);
    return new Keeper.Birth(
        new Setup(file.network(), estimates, new Lineup(choices), seed, Setup.CONVERGE),
        declaration(rules.round(), rules.lease()));
  }

  /** Changes a running network to this one. Flows that joined by themselves stay. */
  void applyTo(Draft draft, Rules rules) {
    State before = draft.before();
    Network network = file.network();
    Declaration declaration =
        declaration(before.declaration().round(), before.declaration().lease());
    Map<String, Flow> present = Flow.all(before.network());
    Map<String, Flow> flows = Flow.all(network);
    present.forEach(
        (id, flow) -> {
          if (before.declaration().network().flow(id) < 0 && flows.putIfAbsent(id, flow) == null) {
            requireLinks(id, flow);
          }
        });
    Problem.requireAtMost(flows.size(), rules.maxFlows(), "flows", "maxFlows");
    Setup setup = before.snapshot().setup();
    services.forEach(
        (kind, choice) -> {
          if (!choice.equals(setup.lineup().get(kind))) {
            draft.use(kind, choice);
          }
        });
    if (!flows.equals(present)
        || !network.linkIds().equals(before.network().linkIds())
        || !estimates.equals(setup.estimates())) {
      draft.reshape(Flow.network(network.linkIds(), flows), estimates);
    }
    Map<String, Long> members = new HashMap<>(before.checkpoint().members());
    members.keySet().retainAll(flows.keySet());
    draft.admit(members);
    draft.declare(declaration);
  }

  private Declaration declaration(Duration usualRound, Duration usualLease) {
    Duration round = seconds("roundSeconds", file.serving().roundSeconds()).orElse(usualRound);
    Duration twoRounds = round.multipliedBy(2);
    Duration lease =
        seconds("leaseSeconds", file.serving().leaseSeconds())
            .orElse(Collections.max(List.of(usualLease, twoRounds)));
    if (lease.compareTo(round) < 0) {
      throw new BadInputException(
          "leaseSeconds is less than a round, so a flow that reports each round would lose its lease; lengthen it, or shorten roundSeconds");
    }
    return new Declaration(
        file.network(), file.layout(), file.units(), file.description(), round, lease);
  }

  private static Optional<Duration> seconds(String name, OptionalDouble given) {
    return given.stream().mapToObj(seconds -> Rules.seconds(name, seconds)).findAny();
  }

  private void requireLinks(String id, Flow flow) {
    for (String link : flow.route()) {
      if (file.network().link(link) < 0) {
        throw new Problem(
            409,
            "flow '%s' has joined over link '%s', which the new network lacks; keep the link, or let the flow leave first"
                .formatted(id, link));
      }
    }
  }
}
