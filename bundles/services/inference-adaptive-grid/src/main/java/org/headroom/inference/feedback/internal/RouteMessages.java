package org.headroom.inference.feedback.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.headroom.api.Network;
import org.headroom.api.Peers;

/**
 * For each flow, the product of its links' messages. Links {@link #send} theirs, and after {@link
 * #exchange} each can read the whole route's product and divide out its own part.
 *
 * <p>This class is memory layout only: a flow's numbers lie side by side, to share a cache line.
 */
final class RouteMessages {
  // The two that a link reads first lie at the ends, so that reading them fetches all the rest.
  private static final int CLEAR = 0;
  private static final int SPARED = 1;
  private static final int DETECTION = 2;
  private static final int NEXT_CLEAR = 3;
  private static final int NEXT_SPARED = 4;
  private static final int NEXT_SUSPECTS = 5;
  private static final int SAFE = 6;
  private static final int SUSPECTS = 7;
  private static final int STRIDE = 8;

  private final Peers peers;
  private final double[] slots;

  /** How many links have sent to each flow since the last exchange. */
  private final double[] senders;

  RouteMessages(Network network) {
    peers = network.peers();
    slots = new double[STRIDE * network.flowCount()];
    senders = new double[network.flowCount()];
    for (int flow = 0; flow < senders.length; flow++) {
      reset(STRIDE * flow);
    }
  }

  /**
   * Adds one link's message to a flow.
   *
   * @param clear the probability that the link is clear, leaving out what this flow said
   * @param spared likewise, that it did not make this flow its witness
   * @param hash the link's own whole number if it may have congested, else 0
   * @param safe the probability that the whole route is clear, by all that the link knows
   */
  void send(int flow, double clear, double spared, double hash, double safe) {
    int at = STRIDE * flow;
    slots[at + NEXT_CLEAR] *= clear;
    slots[at + NEXT_SPARED] *= spared;
    slots[at + NEXT_SUSPECTS] += hash;
    slots[at + SAFE] += safe;
    senders[flow]++;
  }

  /** Publishes what was sent, and sets {@code safe} to each route's probability of being clear. */
  void exchange(double[] safe) {
    if (!peers.alone()) {
      complete(NEXT_CLEAR, Math::log, Math::exp, safe);
      complete(NEXT_SPARED, Math::log, Math::exp, safe);
      complete(NEXT_SUSPECTS, x -> x, x -> x, safe);
      complete(SAFE, x -> x, x -> x, safe);
      peers.sumAlongRoutes(senders);
    }
    for (int flow = 0, at = 0; flow < senders.length; flow++, at += STRIDE) {
      slots[at + CLEAR] = slots[at + NEXT_CLEAR];
      slots[at + SPARED] = slots[at + NEXT_SPARED];
      slots[at + SUSPECTS] = slots[at + NEXT_SUSPECTS];
      safe[flow] = senders[flow] == 0 ? 1 : Math.min(1, slots[at + SAFE] / senders[flow]);
      senders[flow] = 0;
      reset(at);
    }
  }

  double clear(int flow) {
    return slots[STRIDE * flow + CLEAR];
  }

  double spared(int flow) {
    return slots[STRIDE * flow + SPARED];
  }

  /** The same for flows on whose routes the same links may have congested. */
  long suspects(int flow) {
    return (long) slots[STRIDE * flow + SUSPECTS];
  }

  double detection(int flow) {
    return slots[STRIDE * flow + DETECTION];
  }

  void setDetection(int flow, double probability) {
    slots[STRIDE * flow + DETECTION] = probability;
  }

  private void reset(int at) {
    slots[at + NEXT_CLEAR] = 1;
    slots[at + NEXT_SPARED] = 1;
    slots[at + NEXT_SUSPECTS] = 0;
    slots[at + SAFE] = 0;
  }

  private void complete(int slot, DoubleUnaryOperator to, DoubleUnaryOperator from, double[] sums) {
    Arrays.setAll(sums, flow -> to.applyAsDouble(slots[STRIDE * flow + slot]));
    peers.sumAlongRoutes(sums);
    for (int flow = 0; flow < sums.length; flow++) {
      slots[STRIDE * flow + slot] = from.applyAsDouble(sums[flow]);
    }
  }
}
