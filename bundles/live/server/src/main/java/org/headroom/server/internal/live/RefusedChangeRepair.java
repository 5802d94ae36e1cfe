package org.headroom.server.internal.live;

import static java.lang.System.Logger.Level.WARNING;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.api.map.primitive.ObjectLongMap;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.ControllerSnapshot.Decision;
import org.headroom.controller.ControllerSnapshot.Learnt;
import org.headroom.store.Checkpoint;
import org.headroom.topology.ImplicitLink;

/**
 * Release 1.0.0 could store half of a network file that it had refused for its priors. The
 * controller then has that file's links, flows and estimates, while the declaration and the beliefs
 * are those of the file before. This goes back to the file before.
 */
final class RefusedChangeRepair {
  private static final System.Logger LOG = System.getLogger(RefusedChangeRepair.class.getName());
  private static final MathContext TYPED_DIGITS = new MathContext(12);

  private RefusedChangeRepair() {}

  /** The checkpoint itself if it is whole. */
  static Checkpoint<NetworkDeclaration> of(String id, Checkpoint<NetworkDeclaration> stored) {
    ControllerSnapshot snapshot = stored.snapshot();
    ControllerSetup setup = snapshot.setup();
    Network declared = stored.declaration().network();
    ObjectLongMap<String> members = stored.members();
    List<String> links = new ArrayList<>(setup.network().linkIds());
    links.removeIf(link -> link.equals(ImplicitLink.ID) && declared.link(link) < 0);
    if (links.equals(declared.linkIds())
        && setup.estimates().stream().allMatch(RefusedChangeRepair::isUsable)
        && setup.network().flowIds().stream()
            .allMatch(flow -> declared.flow(flow) >= 0 || members.containsKey(flow))) {
      return stored;
    }
    LOG.log(
        WARNING, "network " + id + ": release 1.0.0 kept part of a refused change; it is undone");
    Network network = flows(declared, setup.network(), members);
    Learnt learnt = snapshot.learnt();
    List<Estimate> estimates = new ArrayList<>();
    for (String link : network.linkIds()) {
      estimates.add(estimate(setup, link, learnt.priors().get(network.link(link))));
    }
    return new Checkpoint<>(
        new ControllerSnapshot(
            setup.with(network, estimates),
            snapshot.round(),
            new Learnt(
                learnt.priors(),
                learnt.beliefs(),
                learnt.peakLoads(),
                about(network, learnt.recent()),
                about(network, learnt.pending())),
            decision(network, snapshot),
            snapshot.saved(),
            snapshot.events(),
            snapshot.counts()),
        stored.declaration(),
        members.select((flow, number) -> network.flow(flow) >= 0),
        stored.receipt());
  }

  /** Whether a belief with this mean and sd can be written in doubles. */
  private static boolean isUsable(Estimate estimate) {
    double spread = estimate.sd() / estimate.mean();
    return Double.isFinite(estimate.mean() + estimate.sd() + spread * spread)
        && spread * spread > 0;
  }

  /** The declared flows, and those that joined by themselves. */
  private static Network flows(Network declared, Network kept, ObjectLongMap<String> members) {
    Map<String, FlowDefinition> flows = FlowDefinition.all(declared);
    FlowDefinition.all(kept)
        .forEach(
            (id, flow) -> {
              if (members.containsKey(id)
                  && flow.route().stream().allMatch(link -> declared.link(link) >= 0)) {
                flows.put(id, flow);
              }
            });
    return FlowDefinition.network(declared, flows);
  }

  /** An estimate that was written over still shows in the prior that was made from it. */
  private static Estimate estimate(ControllerSetup kept, String id, Belief prior) {
    int link = kept.network().link(id);
    return link >= 0 && isUsable(kept.estimates().get(link))
        ? kept.estimates().get(link)
        : new Estimate(rounded(prior.mean()), rounded(prior.sd()));
  }

  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(TYPED_DIGITS).doubleValue();
  }

  private static List<Observation> about(Network network, List<Observation> rounds) {
    return rounds.stream()
        .filter(one -> one.network().linkIds().equals(network.linkIds()))
        .toList();
  }

  /** Flows keep their rates; one that the refused file dropped gets what it last sent. */
  private static Decision decision(Network network, ControllerSnapshot snapshot) {
    Network kept = snapshot.setup().network();
    double[] rates = new double[network.flowCount()];
    for (Observation round : snapshot.learnt().recent()) {
      copyById(round.network(), round.rates(), network, rates);
    }
    copyById(kept, snapshot.decision().allocation().rates(), network, rates);
    Values values = Values.of(rates);
    Values prices = Values.zeros(network.linkCount());
    return new Decision(
        new Plan.Rates(values), new Allocation(values, prices, network.loads(values)), true);
  }

  private static void copyById(Network from, Values values, Network to, double[] rates) {
    for (int flow = 0; flow < rates.length; flow++) {
      int old = from.flow(to.flowIds().get(flow));
      if (old >= 0) {
        rates[flow] = values.get(old);
      }
    }
  }
}
