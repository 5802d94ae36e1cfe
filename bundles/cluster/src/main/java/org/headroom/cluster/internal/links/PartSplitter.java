package org.headroom.cluster.internal.links;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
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
import org.headroom.controller.ServiceEvent;

/** Cuts a whole network's values down to those of a part, and joins those of all parts again. */
final class PartSplitter {
  /** For each link, or each flow, of a network: which other network has it, and as which number. */
  private record Places(int size, IntUnaryOperator source, IntUnaryOperator number) {
    /** All in one network. */
    static Places at(int[] numbers) {
      return new Places(numbers.length, i -> 0, i -> numbers[i]);
    }

    <S> Values values(List<S> sources, Function<S, Values> field) {
      List<Values> all = sources.stream().map(field).toList();
      return Values.tabulate(size, i -> all.get(source.applyAsInt(i)).get(number.applyAsInt(i)));
    }

    <S, T> List<T> list(List<S> sources, Function<S, List<T>> field) {
      return IntStream.range(0, size)
          .mapToObj(i -> field.apply(sources.get(source.applyAsInt(i))).get(number.applyAsInt(i)))
          .toList();
    }
  }

  final LinkAssignment assignment;
  private final Map<Network, List<NetworkPart>> cuts = new HashMap<>();

  PartSplitter(LinkAssignment assignment) {
    this.assignment = assignment;
  }

  /** Lets go of the parts of all other networks. */
  void keepOnly(Network network) {
    cuts.keySet().retainAll(Set.of(network));
  }

  /** The only part of a network is that network itself, whatever links it has by now. */
  Network cut(Network whole, int part) {
    return isWhole() ? whole : partsOf(whole).get(part).network();
  }

  Observation cut(Observation seen, int part) {
    if (isWhole()) {
      return seen;
    }
    int[] flows = partsOf(seen.network()).get(part).flows();
    Values rates = Places.at(flows).values(List.of(seen), Observation::rates);
    Observation cut =
        Observation.of(cut(seen.network(), part), rates, flow -> seen.signal(flows[flow]))
            .withFacts(flow -> seen.facts(flows[flow]));
    return seen.hasGrants()
        ? cut.withGranted(Places.at(flows).values(List.of(seen), Observation::granted))
        : cut;
  }

  ControllerSetup cut(ControllerSetup setup, int part) {
    return isWhole()
        ? setup
        : setup.with(
            cut(setup.network(), part),
            Places.at(assignment.links(part)).list(List.of(setup), ControllerSetup::estimates));
  }

  /** Links that the mapper has found stay only if there is one part. */
  ControllerSnapshot cut(ControllerSnapshot whole, int part) {
    if (isWhole()) {
      return whole.withHistory(List.of(), Map.of());
    }
    Places links = Places.at(assignment.links(part));
    Places flows = Places.at(partsOf(whole.setup().network()).get(part).flows());
    List<Observation> history =
        whole.learnt().history().stream().map(seen -> cut(seen, part)).toList();
    return new ControllerSnapshot(
        cut(whole.setup(), part),
        whole.round(),
        learnt(List.of(whole.learnt()), links, history),
        decision(List.of(whole.decision()), links, flows),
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
    ControllerSnapshot first = parts.get(0);
    Learnt learnt = first.learnt().withRoundsFrom(history);
    Decision decision = first.decision();
    if (!isWhole()) {
      learnt = learnt(parts.stream().map(ControllerSnapshot::learnt).toList(), allLinks(), history);
      decision =
          decision(
              parts.stream().map(ControllerSnapshot::decision).toList(),
              allLinks(),
              allFlows(setup.network()));
    }
    List<ServiceEvent> events =
        isWhole()
            ? first.events()
            : parts.stream().flatMap(part -> part.events().stream()).distinct().toList();
    return new ControllerSnapshot(
        setup, first.round(), learnt, decision, Map.of(), events, Map.of());
  }

  /**
   * What the parts recorded. Each link's number comes from its own part, and a number for the round
   * from the first part that recorded it.
   */
  RecordedNumbers join(List<RecordedNumbers> parts) {
    if (isWhole()) {
      return parts.get(0);
    }
    Map<String, Double> forRound = new HashMap<>();
    Map<String, Values> forLinks = new HashMap<>();
    for (RecordedNumbers part : parts) {
      part.forRound().forEach(forRound::putIfAbsent);
      for (String name : part.forLinks().keySet()) {
        forLinks.computeIfAbsent(
            name,
            unused ->
                Values.tabulate(
                    assignment.linkCount(),
                    link -> parts.get(assignment.owner(link)).get(name, assignment.number(link))));
      }
    }
    return new RecordedNumbers(forRound, forLinks);
  }

  private static Learnt learnt(List<Learnt> sources, Places links, List<Observation> history) {
    Learnt rounds = sources.get(0).withRoundsFrom(history);
    Map<String, Double> falseAlarms = new HashMap<>();
    sources.forEach(source -> falseAlarms.putAll(source.diagnosis().falseAlarms()));
    return new Learnt(
        links.list(sources, Learnt::priors),
        links.list(sources, Learnt::beliefs),
        links.values(sources, Learnt::peakLoads),
        rounds.recent(),
        rounds.pending(),
        new Diagnosis(
            rounds.diagnosis().reportsThroughput(),
            links.values(sources, source -> source.diagnosis().drift()),
            links.values(sources, source -> source.diagnosis().variation()),
            falseAlarms),
        sources.stream().flatMap(source -> source.findings().stream()).distinct().toList(),
        List.of());
  }

  private static Decision decision(List<Decision> sources, Places links, Places flows) {
    return new Decision(
        sources.get(0).plan() instanceof Plan.Rates
            ? new Plan.Rates(flows.values(sources, source -> source.plan().values()))
            : new Plan.Capacities(links.values(sources, source -> source.plan().values())),
        new Allocation(
            flows.values(sources, source -> source.allocation().rates()),
            links.values(sources, source -> source.allocation().prices()),
            links.values(sources, source -> source.allocation().loads())),
        sources.get(0).settled());
  }

  private Places allLinks() {
    return new Places(assignment.linkCount(), assignment::owner, assignment::number);
  }

  /** Last part first, so that a flow's place is in the part that counts it. */
  private Places allFlows(Network whole) {
    int[] owners = new int[whole.flowCount()];
    int[] numbers = new int[owners.length];
    for (int part = assignment.parts() - 1; part >= 0; part--) {
      int[] flows = partsOf(whole).get(part).flows();
      for (int own = 0; own < flows.length; own++) {
        owners[flows[own]] = part;
        numbers[flows[own]] = own;
      }
    }
    return new Places(owners.length, flow -> owners[flow], flow -> numbers[flow]);
  }

  private boolean isWhole() {
    return assignment.parts() == 1;
  }

  private List<NetworkPart> partsOf(Network whole) {
    return cuts.computeIfAbsent(
        whole,
        network ->
            IntStream.range(0, assignment.parts())
                .mapToObj(part -> NetworkPart.of(network, assignment, part))
                .toList());
  }
}
