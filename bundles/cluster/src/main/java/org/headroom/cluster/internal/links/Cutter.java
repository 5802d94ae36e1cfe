package org.headroom.cluster.internal.links;

import java.util.HashMap;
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
import org.headroom.api.service.Plan;
import org.headroom.controller.Setup;
import org.headroom.controller.Snapshot;
import org.headroom.controller.Snapshot.Decision;
import org.headroom.controller.Snapshot.Learnt;

/** Cuts a whole network's values down to those of a part, and joins those of all parts again. */
final class Cutter {
  private final Layout layout;
  private final Map<Network, List<Slice>> slices = new HashMap<>();

  Cutter(Layout layout) {
    this.layout = layout;
  }

  Layout layout() {
    return layout;
  }

  /** Lets go of the slices of all other networks. */
  void keepOnly(Network network) {
    slices.keySet().retainAll(Set.of(network));
  }

  Network cut(Network whole, int part) {
    return slices(whole).get(part).network();
  }

  Observation cut(Observation seen, int part) {
    Slice slice = slices(seen.network()).get(part);
    return Observation.of(
        slice.network(), slice.cutFlows(seen.rates()), flow -> seen.signal(slice.flows()[flow]));
  }

  Setup cut(Setup setup, int part) {
    Slice slice = slices(setup.network()).get(part);
    return new Setup(
        slice.network(),
        slice.cutLinks(setup.estimates()),
        setup.lineup(),
        setup.seed(),
        setup.stepsPerRound());
  }

  Snapshot cut(Snapshot whole, int part) {
    Slice slice = slices(whole.setup().network()).get(part);
    Learnt learnt = whole.learnt();
    Plan plan = whole.decision().plan();
    Allocation allocation = whole.decision().allocation();
    return new Snapshot(
        cut(whole.setup(), part),
        whole.round(),
        new Learnt(
            slice.cutLinks(learnt.priors()),
            slice.cutLinks(learnt.beliefs()),
            slice.cutLinks(learnt.peakLoads()),
            learnt.recent().stream().map(seen -> cut(seen, part)).toList(),
            learnt.pending().stream().map(seen -> cut(seen, part)).toList()),
        new Decision(
            plan instanceof Plan.Rates
                ? new Plan.Rates(slice.cutFlows(plan.values()))
                : new Plan.Capacities(slice.cutLinks(plan.values())),
            new Allocation(
                slice.cutFlows(allocation.rates()),
                slice.cutLinks(allocation.prices()),
                slice.cutLinks(allocation.loads())),
            whole.decision().settled()),
        SavedParts.unpack(whole.saved(), layout.parts(), part),
        List.of(),
        Map.of());
  }

  /**
   * The whole network's state, without the services' own.
   *
   * @param history the whole network's latest observations, at least as many as the parts keep
   */
  Snapshot join(Setup setup, List<Snapshot> parts, List<Observation> history) {
    Network network = setup.network();
    Snapshot first = parts.get(0);
    int learnt = history.size() - first.learnt().pending().size();
    Plan plan =
        first.decision().plan() instanceof Plan.Rates
            ? new Plan.Rates(joinFlows(network, parts, part -> part.decision().plan().values()))
            : new Plan.Capacities(
                joinLinks(network, parts, part -> part.decision().plan().values()));
    return new Snapshot(
        setup,
        first.round(),
        new Learnt(
            joinBeliefs(network, parts, part -> part.learnt().priors()),
            joinBeliefs(network, parts, part -> part.learnt().beliefs()),
            joinLinks(network, parts, part -> part.learnt().peakLoads()),
            history.subList(learnt - first.learnt().recent().size(), learnt),
            history.subList(learnt, history.size())),
        new Decision(
            plan,
            new Allocation(
                joinFlows(network, parts, part -> part.decision().allocation().rates()),
                joinLinks(network, parts, part -> part.decision().allocation().prices()),
                joinLinks(network, parts, part -> part.decision().allocation().loads())),
            first.decision().settled()),
        Map.of(),
        List.of(),
        Map.of());
  }

  private List<Belief> joinBeliefs(
      Network whole, List<Snapshot> parts, Function<Snapshot, List<Belief>> beliefs) {
    Belief[] joined = new Belief[whole.linkCount()];
    for (int part = 0; part < parts.size(); part++) {
      Iterator<Belief> own = beliefs.apply(parts.get(part)).iterator();
      for (int link : slices(whole).get(part).links()) {
        joined[link] = own.next();
      }
    }
    return List.of(joined);
  }

  private Values joinLinks(Network whole, List<Snapshot> parts, Function<Snapshot, Values> values) {
    return scatter(
        whole.linkCount(),
        slices(whole).stream().map(Slice::links).toList(),
        parts.stream().map(values).toList());
  }

  private Values joinFlows(Network whole, List<Snapshot> parts, Function<Snapshot, Values> values) {
    return scatter(
        whole.flowCount(),
        slices(whole).stream().map(Slice::flows).toList(),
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

  private List<Slice> slices(Network whole) {
    return slices.computeIfAbsent(
        whole,
        network ->
            IntStream.range(0, layout.parts())
                .mapToObj(part -> Slice.of(network, layout, part))
                .toList());
  }
}
