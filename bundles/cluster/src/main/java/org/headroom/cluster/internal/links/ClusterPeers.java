package org.headroom.cluster.internal.links;

import static org.headroom.controller.ValueCodec.readList;
import static org.headroom.controller.ValueCodec.writeList;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import org.headroom.api.Peers;

/**
 * A part's peers. Sums along routes carry only the flows that two parts share. All parts combine
 * what they get in the order of the parts, so all get the same bits.
 */
final class ClusterPeers implements Peers {
  private final LinkAssignment assignment;
  private final int part;
  private final int[][] shared;
  private final CollectiveExchange exchange;

  private final BitSet countedElsewhere = new BitSet();

  /** Takes, for each other part, this part's numbers of the flows that cross both. */
  ClusterPeers(LinkAssignment assignment, int part, int[][] shared, CollectiveExchange exchange) {
    this.assignment = assignment;
    this.part = part;
    this.shared = shared;
    this.exchange = exchange;

    for (int earlier = 0; earlier < part; earlier++) {
      Arrays.stream(shared[earlier]).forEach(countedElsewhere::set);
    }
  }

  static ClusterPeers read(DataInput in, CollectiveExchange exchange) throws IOException {
    return new ClusterPeers(
        LinkAssignment.read(in),
        in.readInt(),
        readList(in, ByteArrays::readInts).toArray(int[][]::new),
        exchange);
  }

  void write(DataOutput out) throws IOException {
    assignment.write(out);
    out.writeInt(part);
    writeList(out, Arrays.asList(shared), ByteArrays::writeInts);
  }

  @Override
  public boolean alone() {
    return false;
  }

  @Override
  public int totalLinks() {
    return assignment.linkCount();
  }

  @Override
  public int position(int link) {
    return assignment.links(part)[link];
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
    for (int i = 0; i < positions.length; i++) {
      into[i] = offers[assignment.owner(positions[i])].get(assignment.number(positions[i]));
    }
  }

  private void alongRoutes(double[] byFlow, double neutral, DoubleBinaryOperator combine) {
    ByteBuffer[] incoming =
        exchange.exchange(
            CollectiveExchange.ROUTES,
            other -> shared[other].length == 0 ? null : pick(byFlow, shared[other], neutral));
    double[] own = byFlow.clone();
    Arrays.fill(byFlow, neutral);
    for (int other = 0; other < incoming.length; other++) {
      if (other == part) {
        Arrays.setAll(byFlow, flow -> combine.applyAsDouble(byFlow[flow], own[flow]));
      }
      ByteBuffer message = incoming[other];
      byte[] marks = new byte[markBytes(shared[other])];
      exchange.requireInStep(message.remaining() >= marks.length);
      message.get(marks);
      BitSet sent = BitSet.valueOf(marks);
      for (int i = sent.nextSetBit(0); i >= 0; i = sent.nextSetBit(i + 1)) {
        int flow = shared[other][i];
        byFlow[flow] = combine.applyAsDouble(byFlow[flow], message.getDouble());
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
    incoming[part] = own;
    return Arrays.stream(incoming).map(ByteBuffer::asDoubleBuffer).toArray(DoubleBuffer[]::new);
  }

  /** A bit for each flow, then the values that make a difference: most of EP's make none. */
  private static ByteBuffer pick(double[] byFlow, int[] flows, double neutral) {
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
