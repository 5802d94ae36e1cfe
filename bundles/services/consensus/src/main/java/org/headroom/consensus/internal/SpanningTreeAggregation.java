package org.headroom.consensus.internal;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.headroom.api.Peers;

/**
 * Aggregates along a spanning tree of the overlay: answers are merged on the way to the root, and
 * the result comes back. Each edge carries two messages, where {@link GossipAggregation} sends some
 * log M on each.
 */
final class SpanningTreeAggregation extends Aggregation {

  private final List<Step> inwards;
  private final List<Step> outwards;

  SpanningTreeAggregation(OverlayGraph overlay, Peers peers, int links) {
    super(peers, links);
    OverlayGraph.Tree tree = overlay.tree(0);
    int height = tree.height();
    inwards = Stream.generate(Step::new).limit(height).toList();
    outwards = Stream.generate(Step::new).limit(height).toList();
    for (int link = 0; link < links; link++) {
      int node = peers.position(link);
      int depth = tree.depths().get(node);
      if (depth > 0) {
        outwards.get(depth - 1).add(link, tree.parents().get(node));
      }
      for (int i = 0; i < overlay.degree(node); i++) {
        if (tree.parents().get(overlay.neighbour(node, i)) == node) {
          inwards.get(height - 1 - depth).add(link, overlay.neighbour(node, i));
        }
      }
    }
    if (links == 0) {
      // A part without links still has to know the result, so it listens to the root.
      outwards.get(0).add(0, 0);
    }
  }

  @Override
  double max(IntToDoubleFunction valueOfLink) {
    return merge(valueOfLink, Math::max);
  }

  @Override
  int count(IntPredicate says) {
    return (int) merge(link -> says.test(link) ? 1 : 0, Double::sum);
  }

  private double merge(IntToDoubleFunction valueOfLink, DoubleBinaryOperator merger) {
    double[] held = tabulate(valueOfLink);
    inwards.forEach(step -> step.take(held, merger));
    outwards.forEach(step -> step.take(held, (own, result) -> result));
    return held[0];
  }

  /** The messages that this part's links get from one level of the tree. */
  private final class Step {
    private final IntArrayList receivers = new IntArrayList();
    private final IntArrayList senders = new IntArrayList();

    void add(int link, int sender) {
      receivers.add(link);
      senders.add(sender);
    }

    void take(double[] held, DoubleBinaryOperator merger) {

      double[] inbox = new double[senders.size()];
      exchange(held, senders.toArray(), inbox);
      receivers.forEachWithIndex(
          (link, i) -> held[link] = merger.applyAsDouble(held[link], inbox[i]));
    }
  }
}
