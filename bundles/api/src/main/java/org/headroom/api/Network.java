package org.headroom.api;

import java.util.List;
import java.util.function.IntUnaryOperator;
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
    return other.flows.list.equals(flows.list)
        ? flow -> flow
        : flow -> other.flow(flows.list.get(flow));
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
  }
}
