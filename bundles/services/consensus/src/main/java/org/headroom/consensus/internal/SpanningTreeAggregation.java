package org.headroom.consensus.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.Peers;

/**
 * Polls along a spanning tree of the overlay: answers are merged on the way to the root, and the
 * result comes back. Each edge carries two messages, where {@link GossipAggregation} sends some log
 * M on each.
 */
final class SpanningTreeAggregation implements Aggregation {
  private final Peers peers;
  private final int links;
  private final List<Step> inwards;
  private final List<Step> outwards;
  private long steps;

  SpanningTreeAggregation(OverlayGraph overlay, Peers peers, int links) {
    this.peers = peers;
    this.links = links;
    OverlayGraph.Tree tree = overlay.tree(0);
    int height = tree.height();
    List<List<Edge>> up = new ArrayList<>();
    List<List<Edge>> down = new ArrayList<>();
    for (int level = 0; level < height; level++) {
      up.add(new ArrayList<>());
      down.add(new ArrayList<>());
    }
    for (int link = 0; link < links; link++) {
      int node = peers.position(link);
      int depth = tree.depth(node);
      if (depth > 0) {
        down.get(depth - 1).add(new Edge(link, tree.parent(node)));
      }
      for (int i = 0; i < overlay.degree(node); i++) {
        if (tree.parent(overlay.neighbour(node, i)) == node) {
          up.get(height - 1 - depth).add(new Edge(link, overlay.neighbour(node, i)));
        }
      }
    }
    if (links == 0) {
      // A part without links still has to know the result, so it listens to the root.
      down.get(0).add(new Edge(0, 0));
    }
    inwards = up.stream().map(Step::new).toList();
    outwards = down.stream().map(Step::new).toList();
  }

  @Override
  public double max(IntToDoubleFunction valueOfLink) {
    return merge(valueOfLink, Math::max);
  }

  @Override
  public int count(IntPredicate says) {
    return (int) merge(link -> says.test(link) ? 1 : 0, Double::sum);
  }

  @Override
  public long steps() {
    return steps;
  }

  private double merge(IntToDoubleFunction valueOfLink, DoubleBinaryOperator merger) {
    double[] offered = new double[links];
    Arrays.setAll(offered, valueOfLink);
    double[] held = links == 0 ? new double[1] : offered;
    inwards.forEach(step -> step.take(peers, offered, held, merger));
    outwards.forEach(step -> step.take(peers, offered, held, (own, result) -> result));
    steps += inwards.size() + outwards.size();
    return held[0];
  }

  /** The messages that this part's links get from one level of the tree. */
  private static final class Step {
    private final int[] receivers;
    private final int[] senders;
    private final double[] inbox;

    Step(List<Edge> edges) {
      receivers = edges.stream().mapToInt(Edge::link).toArray();
      senders = edges.stream().mapToInt(Edge::sender).toArray();
      inbox = new double[senders.length];
    }

    void take(Peers peers, double[] offered, double[] held, DoubleBinaryOperator merger) {
      peers.fetch(offered, senders, inbox);
      for (int i = 0; i < inbox.length; i++) {
        held[receivers[i]] = merger.applyAsDouble(held[receivers[i]], inbox[i]);
      }
    }
  }

  /** One of this part's links, and the position that it listens to. */
  private record Edge(int link, int sender) {}
}
