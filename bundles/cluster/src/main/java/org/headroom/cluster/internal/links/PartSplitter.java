package org.headroom.cluster.internal.links;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Plan;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.ControllerSnapshot.Decision;
import org.headroom.controller.ControllerSnapshot.Learnt;
import org.headroom.controller.RecordedNumbers;

/** Cuts a whole network's values down to those of a part, and joins those of all parts again. */
final class PartSplitter {
  private final LinkAssignment assignment;
  private final Map<Network, List<NetworkPart>> networkParts = new HashMap<>();

  PartSplitter(LinkAssignment assignment) {
    this.assignment = assignment;
  }

  LinkAssignment assignment() {
    return assignment;
  }

  /** Lets go of the networkParts of all other networks. */
  void keepOnly(Network network) {
    networkParts.keySet().retainAll(Set.of(network));
  }

  Network cut(Network whole, int part) {
    return networkParts(whole).get(part).network();
  }

  Observation cut(Observation seen, int part) {
    NetworkPart networkPart = networkParts(seen.network()).get(part);
    int[] flows = networkPart.flows();
    Observation cut =
        Observation.of(
                networkPart.network(),
                networkPart.cutFlows(seen.rates()),
                flow -> seen.signal(flows[flow]))
            .withFacts(flow -> seen.facts(flows[flow]));
    return seen.hasGrants() ? cut.withGranted(networkPart.cutFlows(seen.granted())) : cut;
  }

  ControllerSetup cut(ControllerSetup setup, int part) {
    NetworkPart networkPart = networkParts(setup.network()).get(part);
    return new ControllerSetup(
        networkPart.network(),
        networkPart.cutLinks(setup.estimates()),
        setup.services(),
        setup.seed(),
        setup.stepsPerRound());
  }

  /** Links that the mapper has found stay only if there is one part. */
  ControllerSnapshot cut(ControllerSnapshot whole, int part) {
    if (assignment.parts() == 1) {
      return whole
          .withSaved(PartitionedServiceState.unpack(whole.saved(), 1, 0))
          .withHistory(List.of(), Map.of());
    }
    NetworkPart networkPart = networkParts(whole.setup().network()).get(part);
    Learnt learnt = whole.learnt();
    Diagnosis found = learnt.diagnosis();
    Plan plan = whole.decision().plan();
    Allocation allocation = whole.decision().allocation();
    return new ControllerSnapshot(
        cut(whole.setup(), part),
        whole.round(),
        new Learnt(
            networkPart.cutLinks(learnt.priors()),
            networkPart.cutLinks(learnt.beliefs()),
            networkPart.cutLinks(learnt.peakLoads()),
            learnt.recent().stream().map(seen -> cut(seen, part)).toList(),
            learnt.pending().stream().map(seen -> cut(seen, part)).toList(),
            new Diagnosis(
                found.reportsThroughput(),
                networkPart.cutLinks(found.drift()),
                networkPart.cutLinks(found.variation()),
                found.falseAlarms()),
            learnt.findings(),
            List.of()),
        new Decision(
            plan instanceof Plan.Rates
                ? new Plan.Rates(networkPart.cutFlows(plan.values()))
                : new Plan.Capacities(networkPart.cutLinks(plan.values())),
            new Allocation(
                networkPart.cutFlows(allocation.rates()),
                networkPart.cutLinks(allocation.prices()),
                networkPart.cutLinks(allocation.loads())),
            whole.decision().settled()),
        PartitionedServiceState.unpack(whole.saved(), assignment.parts(), part),
        List.of(),
        Map.of());
  }

  /**
   * The whole network's state, without the services' own.
   *
   * @param history the whole network's latest observations, at least as many as the parts keep
   */
  ControllerSnapshot join(
      ControllerSetup setup, List<ControllerSnapshot> parts, List<Observation> history) {
    Network network = setup.network();
    ControllerSnapshot first = parts.get(0);
    int learnt = history.size() - first.learnt().pending().size();
    List<Observation> recent = history.subList(learnt - first.learnt().recent().size(), learnt);
    List<Observation> pending = history.subList(learnt, history.size());
    if (parts.size() == 1) {
      Learnt all = first.learnt().withRounds(first.learnt().peakLoads(), recent, pending);
      return new ControllerSnapshot(
          setup, first.round(), all, first.decision(), Map.of(), first.events(), Map.of());
    }
    Plan plan =
        first.decision().plan() instanceof Plan.Rates
            ? new Plan.Rates(joinFlows(network, parts, part -> part.decision().plan().values()))
            : new Plan.Capacities(
                joinLinks(network, parts, part -> part.decision().plan().values()));
    return new ControllerSnapshot(
        setup,
        first.round(),
        new Learnt(
            joinBeliefs(network, parts, part -> part.learnt().priors()),
            joinBeliefs(network, parts, part -> part.learnt().beliefs()),
            joinLinks(network, parts, part -> part.learnt().peakLoads()),
            recent,
            pending,
            joinDiagnoses(network, parts),
            parts.stream().flatMap(part -> part.learnt().findings().stream()).distinct().toList(),
            List.of()),
        new Decision(
            plan,
            new Allocation(
                joinFlows(network, parts, part -> part.decision().allocation().rates()),
                joinLinks(network, parts, part -> part.decision().allocation().prices()),
                joinLinks(network, parts, part -> part.decision().allocation().loads())),
            first.decision().settled()),
        Map.of(),
        parts.stream().flatMap(part -> part.events().stream()).distinct().toList(),
        Map.of());
  }

  /**
   * What the parts recorded. Each link's number comes from its own part, and a number for the round
   * from the first part that recorded it.
   */
  RecordedNumbers join(Network whole, List<RecordedNumbers> parts) {
    Map<String, Double> forRound = new HashMap<>();
    Set<String> names = new HashSet<>();
    for (RecordedNumbers part : parts) {
      part.forRound().forEach(forRound::putIfAbsent);
      names.addAll(part.forLinks().keySet());
    }
    Map<String, Values> forLinks = new HashMap<>();
    for (String name : names) {
      double[] joined = new double[whole.linkCount()];
      for (int part = 0; part < parts.size(); part++) {
        int[] links = networkParts(whole).get(part).links();
        for (int own = 0; own < links.length; own++) {
          joined[links[own]] = parts.get(part).get(name, own);
        }
      }
      forLinks.put(name, Values.of(joined));
    }
    return new RecordedNumbers(forRound, forLinks);
  }

  private Diagnosis joinDiagnoses(Network whole, List<ControllerSnapshot> parts) {
    Map<String, Double> falseAlarms = new HashMap<>();
    parts.forEach(part -> falseAlarms.putAll(part.learnt().diagnosis().falseAlarms()));
    return new Diagnosis(
        parts.get(0).learnt().diagnosis().reportsThroughput(),
        joinLinks(whole, parts, part -> part.learnt().diagnosis().drift()),
        joinLinks(whole, parts, part -> part.learnt().diagnosis().variation()),
        falseAlarms);
  }

  private List<Belief> joinBeliefs(
      Network whole,
      List<ControllerSnapshot> parts,
      Function<ControllerSnapshot, List<Belief>> beliefs) {
    Belief[] joined = new Belief[whole.linkCount()];
    for (int part = 0; part < parts.size(); part++) {
      Iterator<Belief> own = beliefs.apply(parts.get(part)).iterator();
      for (int link : networkParts(whole).get(part).links()) {
        joined[link] = own.next();
      }
    }
    return List.of(joined);
  }

  private Values joinLinks(
      Network whole, List<ControllerSnapshot> parts, Function<ControllerSnapshot, Values> values) {
    return scatter(
        whole.linkCount(),
        networkParts(whole).stream().map(NetworkPart::links).toList(),
        parts.stream().map(values).toList());
  }

  private Values joinFlows(
      Network whole, List<ControllerSnapshot> parts, Function<ControllerSnapshot, Values> values) {
    return scatter(
        whole.flowCount(),
        networkParts(whole).stream().map(NetworkPart::flows).toList(),
        parts.stream().map(values).toList());
  }

  /** Last part first, so that a flow's value is that of the part that counts it. */
  private static Values scatter(int size, List<int[]> places, List<Values> values) {
    double[] joined = new double[size];
    for (int part = places.size() - 1; part >= 0; part--) {
      int[] own = places.get(part);
      for (int i = 0; i < own.length; i++) {
        joined[own[i]] = values.get(part).get(i);
      }
    }
    return Values.of(joined);
  }

  private List<NetworkPart> networkParts(Network whole) {
    return networkParts.computeIfAbsent(
        whole,
        network ->
            IntStream.range(0, assignment.parts())
                .mapToObj(part -> NetworkPart.of(network, assignment, part))
                .toList());
  }
}
