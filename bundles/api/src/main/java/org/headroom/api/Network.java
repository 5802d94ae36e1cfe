package org.headroom.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Links, and the flows that are routed over them. It holds no capacities.
 *
 * <p>Links and flows are numbered from 0. When a flow joins or leaves there is a new network, in
 * which links keep their numbers and flows only their ids. In a cluster each member sees a part:
 * its own links, and the flows that cross them with their routes cut down to those links.
 */
public final class Network {
  private final Ids links;
  private final Ids flows;
  private final Incidence routes;
  private final UtilityTable utilities;
  private final SharingRules rules;
  private final Peers peers;

  Network(
      Ids links,
      Ids flows,
      Incidence routes,
      UtilityTable utilities,
      SharingRules rules,
      Peers peers) {
    this.links = links;
    this.flows = flows;
    this.routes = routes;
    this.utilities = utilities;
    this.rules = rules;
    this.peers = peers;
  }

  public static NetworkBuilder builder() {
    return new NetworkBuilder();
  }

  /** A builder that has this network's links and rules, and no flows yet. */
  public NetworkBuilder linksBuilder() {
    NetworkBuilder builder = builder().rules(rules);
    linkIds().forEach(builder::link);
    return builder;
  }

  public int linkCount() {
    return links.list.size();
  }

  public int flowCount() {
    return flows.list.size();
  }

  public List<String> linkIds() {
    return links.list;
  }

  public List<String> flowIds() {
    return flows.list;
  }

  /** The number of the link with this id, or -1. */
  public int link(String id) {
    return links.find(id);
  }

  /** The number of the flow with this id, or -1. */
  public int flow(String id) {
    return flows.find(id);
  }

  /** Gives the number that each of these flows has in another network, or -1. */
  public IntUnaryOperator flowNumbersIn(Network other) {
    if (other.flows.list.equals(flows.list)) {
      return flow -> flow;
    }
    int[] numbers = flows.numbersIn(other.flows);
    return flow -> numbers[flow];
  }

  /** For each flow, the links that it crosses. */
  public Incidence routes() {
    return routes;
  }

  /** For each link, the flows that cross it, in rising order. */
  public Incidence crossings() {
    return routes.transposed(linkCount());
  }

  public Utility utility(int flow) {
    return utilities.get(flow);
  }

  public SharingRules rules() {
    return rules;
  }

  /** The named texts that the network's file gives this flow. */
  public Map<String, String> flowAttributes(int flow) {
    return rules.flowAttributes().getOrDefault(flowIds().get(flow), Map.of());
  }

  public Map<String, String> linkAttributes(int link) {
    return rules.linkAttributes().getOrDefault(linkIds().get(link), Map.of());
  }

  /** The same links, rules, flows and routes, with other utilities. */
  public Network withUtilities(IntFunction<Utility> utility) {
    return new Network(links, flows, routes, UtilityTable.of(flowCount(), utility), rules, peers);
  }

  public boolean hasGroups() {
    return utilities.groups() != null;
  }

  /**
   * Whether a group, a link's max or an attribute may tie flows together, so that none can be set
   * alone.
   */
  public boolean isRuled() {
    return hasGroups()
        || !rules.linkMaxima().isEmpty()
        || !rules.flowAttributes().isEmpty()
        || !rules.linkAttributes().isEmpty();
  }

  /** Those that are declared, and then those that flows have brought. */
  public List<Group> groups() {
    Map<String, Group> all = new LinkedHashMap<>(rules.groups());
    for (int flow = 0; hasGroups() && flow < flowCount(); flow++) {
      for (Group group = utility(flow).group(); group != null; group = group.parent()) {
        all.put(group.id(), group);
      }
    }
    return List.copyOf(all.values());
  }

  /** This network with lone flows, among which each group's weight is split by theirs. */
  public Network ungrouped() {
    return hasGroups() ? withLoneWeights(GroupBudget.weights(this, null)) : this;
  }

  /** As {@link #ungrouped()}, but members also get what others' bounds leave at these prices. */
  public Network ungrouped(Values prices) {
    return hasGroups() ? withLoneWeights(GroupBudget.weights(this, prices)) : this;
  }

  private Network withLoneWeights(double[] weights) {
    return withUtilities(
        flow -> {
          Utility own = utility(flow);
          return new Utility(weights[flow], own.alpha(), own.min(), own.max());
        });
  }

  /**
   * This network, in which no flow can use more than its limit. A limit is above zero and may be
   * infinite; a flow's minimum rate overrides it.
   */
  public Network limitedTo(Values limits) {
    return withUtilities(
        flow -> {
          Utility own = utility(flow);
          double max = Math.max(own.min(), Math.min(own.max(), limits.get(flow)));
          if (!(max > 0)) {
            throw new BadInputException("a flow's limit is " + max + "; give a rate above 0");
          }
          return own.withBounds(own.min(), max);
        });
  }

  /** This whole network after some flows have left. Ids that it does not have are passed over. */
  public Network without(Set<String> flowIds) {
    BitSet gone = new BitSet();
    flowIds.stream().mapToInt(this::flow).filter(flow -> flow >= 0).forEach(gone::set);
    if (gone.isEmpty()) {
      return this;
    }
    int[] kept = IntStream.range(0, flowCount()).filter(flow -> !gone.get(flow)).toArray();
    return new Network(
        links,
        new Ids(Arrays.stream(kept).mapToObj(flowIds()::get).toList()),
        routes.select(kept),
        UtilityTable.of(kept.length, flow -> utility(kept[flow])),
        rules,
        peers);
  }

  /** This whole network after the flows of another, which has the same links, have joined. */
  public Network plus(Network joining) {
    if (!joining.linkIds().equals(linkIds())) {
      throw new BadInputException("the flows that join have other links; give the same, in order");
    }
    for (String id : joining.flowIds()) {
      NetworkBuilder.requireNewFlow(id, flow(id) < 0);
      if (flowCount() > 0) {
        NetworkBuilder.requireSameFairness(flowIds().get(0), id, isMaxMin() == joining.isMaxMin());
      }
    }
    int own = flowCount();
    IntFunction<Utility> utility = flow -> flow < own ? utility(flow) : joining.utility(flow - own);
    return new Network(
        links,
        flows.plus(joining.flowIds()),
        routes.plus(joining.routes),
        UtilityTable.of(own + joining.flowCount(), utility),
        rules,
        peers);
  }

  public double weight(int flow) {
    return utilities.weights()[flow];
  }

  /** Whether every utility here is {@code weight · log x} without bounds or a group. */
  public boolean isPlainLog() {
    return utilities.shapes() == null;
  }

  /** Whether the flows here share by {@link Utility#MAX_MIN}; false if there are none. */
  public boolean isMaxMin() {
    return flowCount() > 0 && utility(0).isMaxMin();
  }

  /** The way to the rest of the network, if this is a part. */
  public Peers peers() {
    return peers;
  }

  /** The load on each link (the paper's y) when the flows send at these rates. */
  public Values loads(Values rates) {
    // By flow: the scattered writes fall on the short array, which stays in cache.
    double[] loads = new double[linkCount()];
    for (int flow = 0; flow < flowCount(); flow++) {
      double rate = rates.get(flow);
      for (int entry = routes.start(flow), end = routes.end(flow); entry < end; entry++) {
        loads[routes.at(entry)] += rate;
      }
    }
    return Values.of(loads);
  }

  /** Ids in order. Their index is made on first use, since a simulation never looks one up. */
  static final class Ids {
    private final List<String> list;
    private volatile @Nullable IdTable index;

    Ids(List<String> ids) {
      list = List.copyOf(ids);
    }

    int find(String id) {
      if (index == null) {
        index = new IdTable(list);
      }
      return index.find(id);
    }

    /** These ids and then others, which take over the index so that a join need not build one. */
    Ids plus(List<String> more) {
      List<String> all = new ArrayList<>(list.size() + more.size());
      all.addAll(list);
      all.addAll(more);
      Ids longer = new Ids(all);
      longer.index = index == null ? null : new IdTable(longer.list, index);
      return longer;
    }

    int[] numbersIn(Ids other) {
      int[] numbers = new int[list.size()];
      // Joins and leaves keep the order, so the next id is tried before the index.
      for (int own = 0, next = 0; own < numbers.length; own++) {
        String id = list.get(own);
        boolean inStep = next < other.list.size() && id.equals(other.list.get(next));
        numbers[own] = inStep ? next : other.find(id);
        next = numbers[own] < 0 ? next : numbers[own] + 1;
      }
      return numbers;
    }
  }
}
