package org.headroom.server.internal.live;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Group;
import org.headroom.api.Network;
import org.headroom.controller.ControllerSetup;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.headroom.server.internal.live.NetworkTransactions.NewNetwork;
import org.headroom.server.internal.live.RequestRefusedException.Reason;
import org.headroom.topology.NetworkFile;

/** A network file that a server is asked to steer, checked. */
public final class NetworkUpdate {
  private final NetworkFile file;
  private final List<Estimate> estimates;
  private final Map<ServiceKind, ServiceChoice> services;

  /** Any true capacities in the file are dropped here. */
  public NetworkUpdate(NetworkFile given) {
    file = given.withoutCapacities();
    estimates = file.priors();
    file.network().flowIds().forEach(FlowDefinition::requireId);
    services = ServiceChoices.parse(file.serving().services()).choices();
    if (services.containsKey(ServiceKind.SIMULATOR)) {
      throw new BadInputException("services: a live network has no simulator; leave it out");
    }
  }

  void requireFit(ServerSettings settings, ServiceCatalog catalog) {
    catalog.checkAttributes(file.network());
    RequestRefusedException.requireAtMost(
        file.network().linkCount(), settings.maxLinks(), "links", "maxLinks");
    settings.requireFlows(file.network().flowCount());
  }

  /** As a new network, with defaults for what the file leaves out. */
  NewNetwork asNew(ServiceChoices defaults, ServerSettings settings, long seed) {
    Map<ServiceKind, ServiceChoice> choices = new TreeMap<>(defaults.choices());
    choices.putAll(services);
    return new NewNetwork(
        new ControllerSetup(
            file.network(), estimates, new ServiceChoices(choices), seed, ControllerSetup.CONVERGE),
        declaration(settings.round(), settings.lease()));
  }

  /** Changes a running network to this one. Flows that joined by themselves stay. */
  void applyTo(NetworkTransactions.Change change, ServerSettings settings) {
    NetworkState before = change.before;
    Network network = file.network();
    NetworkDeclaration declaration =
        declaration(before.declaration().round(), before.declaration().lease());
    Map<String, FlowDefinition> present = FlowDefinition.all(before.network());
    Map<String, FlowDefinition> flows = FlowDefinition.all(network);
    present.forEach(
        (id, flow) -> {
          if (before.declaration().network().flow(id) < 0 && !flows.containsKey(id)) {
            requireLinks(id, flow);
            Group group = network.rules().declared(flow.utility().group());
            flows.put(id, new FlowDefinition(flow.utility().withGroup(group), flow.route()));
          }
        });
    settings.requireFlows(flows.size());
    ControllerSetup setup = before.snapshot().setup();
    services.forEach(
        (kind, choice) -> {
          if (!choice.equals(setup.services().get(kind))) {
            change.use(kind, choice);
          }
        });
    Network next = FlowDefinition.network(network, flows);
    List<Estimate> priors = FlowDefinition.estimates(next, estimates, file.units());
    if (!flows.equals(present)
        || !next.linkIds().equals(before.network().linkIds())
        || !next.rules().equals(before.network().rules())
        || !priors.equals(setup.estimates())) {
      change.reshape(next, priors);
    }
    change.setMembers(before.checkpoint().members().select((id, number) -> flows.containsKey(id)));
    change.declare(declaration);
  }

  private NetworkDeclaration declaration(Duration usualRound, Duration usualLease) {
    Duration round = seconds("roundSeconds", file.serving().roundSeconds(), usualRound);
    Duration atLeastTwoRounds = Collections.max(List.of(usualLease, round.multipliedBy(2)));
    Duration lease = seconds("leaseSeconds", file.serving().leaseSeconds(), atLeastTwoRounds);
    if (lease.compareTo(round) < 0) {
      throw new BadInputException(
          "leaseSeconds is less than a round, so a flow that reports each round would lose its lease; lengthen it, or shorten roundSeconds");
    }
    return new NetworkDeclaration(
        file.network(), file.layout(), file.units(), file.description(), round, lease);
  }

  private static Duration seconds(String name, OptionalDouble given, Duration otherwise) {
    return given.isEmpty() ? otherwise : ServerSettings.seconds(name, given.getAsDouble());
  }

  private void requireLinks(String id, FlowDefinition flow) {
    for (String link : flow.route()) {
      if (file.network().link(link) < 0 && !(flow.isUnrouted() && file.layout().ends().isEmpty())) {
        throw Reason.CONFLICT.because(
            "flow '%s' has joined over link '%s', which the new network lacks; keep the link, or let the flow leave first"
                .formatted(id, link));
      }
    }
  }
}
