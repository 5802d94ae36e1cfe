package org.headroom.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
  private final double[] weights;
  private final double @Nullable [] shapes;
  private final Peers peers;

  /** Shapes are alpha, min and max of each flow in turn; null when all are plain logs. */
  Network(
      Ids links,
      Ids flows,
      Incidence routes,
      double[] weights,
      double @Nullable [] shapes,
      Peers peers) {
    this.links = links;
    this.flows = flows;
    this.routes = routes;
    this.weights = weights;
    this.shapes = shapes;
    this.peers = peers;
  }

  private Network(Network other, double[] shapes) {
    links = other.links;
    flows = other.flows;
    routes = other.routes;
    weights = other.weights;
    peers = other.peers;
    this.shapes = shapes;
  }

  public static NetworkBuilder builder() {
    return new NetworkBuilder();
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
    // One allocation for both cases, which the compiler can then remove from a caller's loop.
    return new Utility(
        weights[flow],
        shapes == null ? 1 : shapes[3 * flow],
        shapes == null ? 0 : shapes[3 * flow + 1],
        shapes == null ? Double.POSITIVE_INFINITY : shapes[3 * flow + 2]);
  }

  /**
   * This network, in which no flow can use more than its limit. A limit is above zero and may be
   * infinite; a flow's minimum rate overrides it.
   */
  public Network limitedTo(Values limits) {
    double[] limited = new double[3 * weights.length];
    for (int flow = 0; flow < weights.length; flow++) {
      Utility own = utility(flow);
      double max = Math.max(own.min(), Math.min(own.max(), limits.get(flow)));
      if (!(max > 0)) {
        throw new BadInputException("a flow's limit is " + max + "; give a rate above 0");
      }
      limited[3 * flow] = own.alpha();
      limited[3 * flow + 1] = own.min();
      limited[3 * flow + 2] = max;
    }
    return new Network(this, limited);
  }

  /** This whole network after some flows have left. Ids that it does not have are passed over. */
  public Network without(Set<String> flowIds) {
    BitSet gone = new BitSet();
    flowIds.stream().mapToInt(this::flow).filter(flow -> flow >= 0).forEach(gone::set);
    if (gone.isEmpty()) {
      return this;
    }
    int[] kept = IntStream.range(0, flowCount()).filter(flow -> !gone.get(flow)).toArray();
    double[] keptWeights = new double[kept.length];
    Arrays.setAll(keptWeights, flow -> weights[kept[flow]]);
    return new Network(
        links,
        new Ids(Arrays.stream(kept).mapToObj(flowIds()::get).toList()),
        routes.select(kept),
        keptWeights,
        isPlainLog() ? null : shapesOf(kept.length, flow -> utility(kept[flow])),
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
    double[] allWeights = Arrays.copyOf(weights, own + joining.flowCount());
    System.arraycopy(joining.weights, 0, allWeights, own, joining.flowCount());
    IntFunction<Utility> utility = flow -> flow < own ? utility(flow) : joining.utility(flow - own);
    return new Network(
        links,
        flows.plus(joining.flowIds()),
        routes.plus(joining.routes),
        allWeights,
        isPlainLog() && joining.isPlainLog() ? null : shapesOf(allWeights.length, utility),
        peers);
  }

  private static double @Nullable [] shapesOf(int flows, IntFunction<Utility> utility) {
    double[] shapes = new double[3 * flows];
    boolean plain = true;
    for (int flow = 0; flow < flows; flow++) {
      Utility own = utility.apply(flow);
      shapes[3 * flow] = own.alpha();
      shapes[3 * flow + 1] = own.min();
      shapes[3 * flow + 2] = own.max();
      plain = plain && own.equals(Utility.log(own.weight()));
    }
    return plain ? null : shapes;
  }

  public double weight(int flow) {
    return weights[flow];
  }

  /** Whether every utility here is {@code weight · log x} without bounds. */
  public boolean isPlainLog() {
    return shapes == null;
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
    for (int flow = 0; flow < weights.length; flow++) {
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
      IdTable known = index;
      if (known == null) {
        known = new IdTable(list);
        index = known;
      }
      return known.find(id);
    }

    /** These ids and then others, which take over the index so that a join need not build one. */
    Ids plus(List<String> more) {
      List<String> all = new ArrayList<>(list.size() + more.size());
      all.addAll(list);
      all.addAll(more);
      Ids longer = new Ids(all);
      IdTable known = index;
      longer.index = known == null ? null : new IdTable(longer.list, known);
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
