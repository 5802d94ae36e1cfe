package org.headroom.mapper.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.Incidence;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Signal;
import org.headroom.api.service.Context;
import org.headroom.api.service.FoundLink;
import org.headroom.api.service.Mapper;
import org.headroom.api.service.Shortfalls;

/**
 * Takes flows that are held back together to share a link. Each round it corrects the flows of the
 * links that were hit, makes links for the shortfalls that remain, and lets unused links fade. A
 * wrong guess costs little, since the policy tests each link and so brings the evidence against it.
 */
final class CutMapper implements Mapper {
  /** How sure a new link is. Each hit halves the doubt, and each idle round takes a tenth. */
  private static final double NEW = 0.5;

  private static final double FADING = 0.9;
  private static final double FORGOTTEN = 0.3;

  /** A link that carries this many times as much fades at once. Its last hit may have misled. */
  private static final double REFUTING = 1.15;

  /** From this share of its level up to the level, a round says nothing against a link. */
  private static final double NEARLY_FULL = 0.95;

  /** How many times as many flows as usually signal make a round crowded. */
  private static final double CROWD = 3;

  /** The sd of a new link's log capacity, about what it carried. */
  private static final double SPREAD = 0.05;

  /** Pairs to test for each flow. With more, too much was hit to tell who goes with what. */
  private static final long PAIRS = 8;

  /** In a large network many links are hit in every round, and chance would match some pairs. */
  private static final long MOST_PAIRS = 8192;

  private final MapperMemory memory;
  private final Membership membership;

  CutMapper(Context context) {
    memory = context.saved().map(MapperMemory::read).orElseGet(MapperMemory::new);
    membership = new Membership(memory);
  }

  @Override
  public byte[] save() {
    return memory.write();
  }

  @Override
  public List<FoundLink> revise(Shortfalls round, List<FoundLink> found, List<Belief> beliefs) {
    Network network = round.reports().network();
    int given = network.linkCount() - found.size();
    FlowRecords records = memory.flows;
    records.follow(network);
    Hits hits = new Hits(round, beliefs);
    int[] outsiders = outsiders(round, hits);
    // Signals coincide by chance, and the more so, the more pairs there are to test.
    double pairs = hits.links.cardinality() * (double) outsiders.length;
    boolean noisy = round.noise() > MapTuning.HIDING_NOISE;
    double chance = noisy ? Math.log(Math.max(1, pairs)) : 0;
    // Exact reports need neither of these two.
    BitSet explained = noisy ? explained(round, hits, given) : new BitSet();
    // Signals that are far commoner than they have been would all count as evidence.
    boolean crowded =
        noisy
            && explained.cardinality()
                > CROWD
                    * IntStream.range(0, network.flowCount())
                        .mapToDouble(records::signalRate)
                        .sum();
    List<BitSet> proposed = new ArrayList<>();
    BitSet outgrown = new BitSet();
    for (int link : hits.links.stream().toArray()) {
      boolean named = isNamed(network, given, link);
      // Under noise, only a shortfall of a link that stands out may overrule the user.
      if (named && noisy && (round.passed().get(link) >= 1 || crowded)) {
        continue;
      }
      double sure =
          (link < given ? MapTuning.AGAINST_GIVEN : MapTuning.AGAINST_FOUND)
              + (link < given && !named ? 0 : chance);
      membership
          .test(round, hits, link, outsiders, sure, named && !noisy)
          .ifPresent(
              flows -> {
                proposed.add(flows);
                outgrown.set(link, Hits.flowsOf(network, link).allMatch(flows::get));
              });
    }
    records.learn(round, explained, link -> isNamed(network, given, link));
    proposed.forEach(records::clear);
    records.cuts(round).forEach(cut -> proposed.addAll(unlessChance(round, cut, given)));
    proposed.forEach(records::clear);

    List<FoundLink> revised = surviving(round, found, hits, explained, outgrown);
    proposed.stream()
        .distinct()
        .filter(flows -> carried(round, flows) > 0 && !isOnTheMap(network, flows, outgrown))
        .forEach(flows -> revised.add(newLink(round, flows)));

    return revised;
  }

  /** A link that every flow crosses says nothing of their routes. */
  private static boolean isNamed(Network network, int given, int link) {
    return link < given && network.crossings().size(link) < network.flowCount();
  }

  /** The flows of the given links that were hit. */
  private static BitSet explained(Shortfalls round, Hits hits, int given) {
    Network network = round.reports().network();
    BitSet flows = new BitSet();
    hits.links.stream()
        .filter(
            link -> isNamed(network, given, link) || (link < given && round.passed().get(link) < 1))
        .flatMap(link -> Hits.flowsOf(network, link))
        .forEach(flows::set);
    return flows;
  }

  private List<FoundLink> surviving(
      Shortfalls round, List<FoundLink> found, Hits hits, BitSet explained, BitSet outgrown) {
    Network network = round.reports().network();
    int given = network.linkCount() - found.size();
    List<FoundLink> revised = new ArrayList<>();
    for (int link = given; link < network.linkCount(); link++) {
      FoundLink one = found.get(link - given);
      double confidence = confidence(round, link, hits.links.get(link), one, explained);
      if (confidence > FORGOTTEN && !outgrown.get(link) && network.crossings().size(link) > 0) {
        revised.add(new FoundLink(one.id(), one.flows(), one.prior(), confidence));
      } else {
        memory.idle.remove(one.id());
        memory.levels.remove(one.id());
        memory.doubts.remove(one.id());
      }
    }

    return revised;
  }

  /** The flows that signalled or fell short, beyond what an expected hit accounts for. */
  private static int[] outsiders(Shortfalls round, Hits hits) {
    int[] flows =
        IntStream.range(0, hits.excuse.length)
            .filter(
                flow ->
                    (round.reports().signal(flow) == Signal.CONGESTED && hits.excuse[flow] > 1)
                        || round.shares().get(flow)
                            < Math.min(1, hits.excuse[flow]) - MapTuning.AGREES * round.noise())
            .toArray();
    boolean few =
        (long) flows.length * hits.links.cardinality()
            <= Math.min(MOST_PAIRS, PAIRS * hits.excuse.length);
    return few ? flows : new int[0];
  }

  private double confidence(
      Shortfalls round, int link, boolean hit, FoundLink found, BitSet explained) {
    double load = round.reports().loads().get(link);
    double level = memory.levels.getOrDefault(found.id(), found.prior().quantile(0.5));
    // Where other links block its tests, a link stays just below its level, and may well be there.
    boolean used = load > 0 && (load > level || load < NEARLY_FULL * level);
    // Where noise hides its shortfalls, signals keep it from fading, unless it has several flows
    // and given links explain them all.
    boolean signalled =
        round.noise() > MapTuning.HIDING_NOISE
            && Hits.flowsOf(round.reports().network(), link)
                .allMatch(flow -> round.reports().signal(flow) == Signal.CONGESTED)
            && (found.flows().size() == 1
                || !Hits.flowsOf(round.reports().network(), link).allMatch(explained::get));
    double before = signalled ? 0 : memory.idle.getOrDefault(found.id(), 0.0);
    double rounds = hit ? 0 : before + (used ? 1 : 0);
    memory.idle.put(found.id(), rounds);
    if (hit) {
      memory.levels.put(found.id(), load);
      return (1 + found.confidence()) / 2;
    }
    if (load > (REFUTING + MapTuning.AGREES * round.noise()) * level) {
      return FADING * Math.min(NEW, found.confidence());
    }
    return (used && rounds > MapTuning.IDLE_ROUNDS ? FADING : 1) * found.confidence();
  }

  /**
   * Under noise, a few flows with bottlenecks of their own are often cut alike by chance. So unless
   * they meet on a given link, each gets its own, and those that are then hit together are joined.
   */
  private static List<BitSet> unlessChance(Shortfalls round, BitSet cut, int given) {
    Network network = round.reports().network();
    boolean chance =
        round.noise() > MapTuning.HIDING_NOISE
            && cut.cardinality() <= MapTuning.COINCIDENCE
            && linksOfAll(network, cut).noneMatch(link -> link < given);
    return chance ? cut.stream().mapToObj(CutMapper::only).toList() : List.of(cut);
  }

  private static BitSet only(int flow) {
    BitSet flows = new BitSet();
    flows.set(flow);
    return flows;
  }

  private static IntStream linksOfAll(Network network, BitSet flows) {
    Incidence routes = network.routes();
    int first = flows.nextSetBit(0);
    return IntStream.range(routes.start(first), routes.end(first))
        .map(routes::at)
        .filter(
            link -> Hits.flowsOf(network, link).filter(flows::get).count() == flows.cardinality());
  }

  private static boolean isOnTheMap(Network network, BitSet flows, BitSet outgrown) {
    return linksOfAll(network, flows)
        .anyMatch(
            link -> !outgrown.get(link) && network.crossings().size(link) == flows.cardinality());
  }

  private FoundLink newLink(Shortfalls round, BitSet flows) {
    Network network = round.reports().network();
    String id;
    do {
      id = "found-" + ++memory.named;
    } while (network.link(id) >= 0);

    return new FoundLink(
        id,
        flows.stream().mapToObj(network.flowIds()::get).toList(),
        new LogNormal(Math.log(carried(round, flows)), SPREAD),
        NEW);
  }

  private static double carried(Shortfalls round, BitSet flows) {
    return flows.stream().mapToDouble(round.reports().rates()::get).sum();
  }
}
