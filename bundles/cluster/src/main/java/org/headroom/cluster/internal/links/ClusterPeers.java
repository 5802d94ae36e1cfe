package org.headroom.cluster.internal.links;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.headroom.api.Peers;
import org.jspecify.annotations.Nullable;

/**
 * A part's peers. Sums along routes carry only the flows that two parts share. All parts combine
 * what they get in the order of the parts, so all get the same bits.
 */
final class ClusterPeers implements Peers {
  /**
   * Where a part meets the others.
   *
   * @param shared for each other part, this part's numbers of the flows that cross both
   */
  record Border(LinkAssignment assignment, int part, List<int[]> shared) {}

  final Border border;
  private final CollectiveExchange exchange;
  private final BitSet countedElsewhere = new BitSet();

  ClusterPeers(Border border, CollectiveExchange exchange) {
    this.border = border;
    this.exchange = exchange;
    border.shared.stream()
        .limit(border.part)
        .flatMapToInt(Arrays::stream)
        .forEach(countedElsewhere::set);
  }

  @Override
  public boolean alone() {
    return false;
  }

  @Override
  public int totalLinks() {
    return border.assignment.linkCount();
  }

  @Override
  public int position(int link) {
    return border.assignment.links(border.part)[link];
  }

  @Override
  public boolean counts(int flow) {
    return !countedElsewhere.get(flow);
  }

  @Override
  public void sumAlongRoutes(double[] byFlow) {
    alongRoutes(byFlow, 0, Double::sum);
  }

  @Override
  public void minAlongRoutes(double[] byFlow) {
    alongRoutes(byFlow, Double.POSITIVE_INFINITY, Math::min);
  }

  @Override
  public void sum(double[] values) {
    total(values, 0, Double::sum);
  }

  @Override
  public void max(double[] values) {
    total(values, Double.NEGATIVE_INFINITY, Math::max);
  }

  @Override
  public void fetch(double[] byLink, int[] positions, double[] into) {
    // A value for each link is little beside the flows' values, and spares a step for the request.
    DoubleBuffer[] offers = share(CollectiveExchange.FETCH, byLink);
    LinkAssignment links = border.assignment;
    for (int i = 0; i < positions.length; i++) {
      into[i] = offers[links.owner(positions[i])].get(links.number(positions[i]));
    }
  }

  private void alongRoutes(double[] byFlow, double neutral, DoubleBinaryOperator combine) {
    ByteBuffer[] incoming =
        exchange.exchange(
            CollectiveExchange.ROUTES, other -> pick(byFlow, border.shared.get(other), neutral));
    double[] own = byFlow.clone();
    Arrays.fill(byFlow, neutral);
    for (int other = 0; other < incoming.length; other++) {
      if (other == border.part) {
        Arrays.setAll(byFlow, flow -> combine.applyAsDouble(byFlow[flow], own[flow]));
      }
      ByteBuffer message = incoming[other];
      int[] flows = border.shared.get(other);
      byte[] marks = new byte[markBytes(flows)];
      exchange.requireInStep(message.remaining() >= marks.length);
      message.get(marks);
      BitSet sent = BitSet.valueOf(marks);
      for (int i = sent.nextSetBit(0); i >= 0; i = sent.nextSetBit(i + 1)) {
        byFlow[flows[i]] = combine.applyAsDouble(byFlow[flows[i]], message.getDouble());
      }
    }
  }

  private void total(double[] values, double neutral, DoubleBinaryOperator combine) {
    DoubleBuffer[] offers = share(CollectiveExchange.TOTAL, values);
    Arrays.fill(values, neutral);
    for (DoubleBuffer offer : offers) {
      exchange.requireInStep(offer.remaining() == values.length);
      Arrays.setAll(values, i -> combine.applyAsDouble(values[i], offer.get()));
    }
  }

  /** Sends these values to all other parts, and returns those of every part. */
  private DoubleBuffer[] share(byte purpose, double[] values) {
    ByteBuffer own = CollectiveExchange.message(Double.BYTES * values.length);
    own.asDoubleBuffer().put(values);
    ByteBuffer[] incoming = exchange.exchange(purpose, other -> own);
    incoming[border.part] = own;
    return Arrays.stream(incoming).map(ByteBuffer::asDoubleBuffer).toArray(DoubleBuffer[]::new);
  }

  /** A bit for each flow, then the values that make a difference: most of EP's make none. */
  private static @Nullable ByteBuffer pick(double[] byFlow, int[] flows, double neutral) {
    if (flows.length == 0) {
      return null;
    }
    BitSet sent = new BitSet(flows.length);
    for (int i = 0; i < flows.length; i++) {
      sent.set(i, byFlow[flows[i]] != neutral);
    }
    ByteBuffer message =
        CollectiveExchange.message(markBytes(flows) + Double.BYTES * sent.cardinality());
    message.put(Arrays.copyOf(sent.toByteArray(), markBytes(flows)));
    sent.stream().forEach(i -> message.putDouble(byFlow[flows[i]]));
    return message;
  }

  private static int markBytes(int[] flows) {
    return (flows.length + Byte.SIZE - 1) / Byte.SIZE;
  }
}
