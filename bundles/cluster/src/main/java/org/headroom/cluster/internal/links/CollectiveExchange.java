package org.headroom.cluster.internal.links;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * Takes one part through the steps that all parts make together. In a step it sends at most one
 * message to each other part and gets one back, and it counts them by the service at work.
 */
final class CollectiveExchange {
  /** What a step is for. */
  static final byte ROUTES = 0;

  static final byte TOTAL = 1;
  static final byte FETCH = 2;
  private static final byte END = 3;
  private static final int PURPOSES = 4;

  /** The services in the order in which a round calls them. */
  private static final List<ServiceKind> STAGES =
      List.of(
          ServiceKind.CONGESTION,
          ServiceKind.PRIOR,
          ServiceKind.INTERPRETER,
          ServiceKind.INFERENCE,
          ServiceKind.POLICY,
          ServiceKind.CONSENSUS,
          ServiceKind.SOLVER);

  private final Supplier<ServiceKind> atWork;
  private final Map<ServiceKind, long[]> traffic = new EnumMap<>(ServiceKind.class);
  private @Nullable PartChannel channel;

  /** How many steps this part has made with each other, not all of whom take part in each. */
  private int[] steps = {};

  private volatile boolean waiting;

  CollectiveExchange(Supplier<ServiceKind> atWork) {
    this.atWork = atWork;
  }

  /** For a part that is only being cut out and written, and so never talks. */
  static CollectiveExchange closed() {
    return new CollectiveExchange(() -> ServiceKind.SOLVER);
  }

  /** Leaves room for a first byte that names the step, so parts that fall out of step notice. */
  static ByteBuffer message(int bytes) {
    return ByteBuffer.allocate(1 + bytes).position(1);
  }

  void open(PartChannel next) {
    channel = next;
    steps = new int[next.parts()];
    traffic.clear();
  }

  /** Whether the last step was cut short, so that a service's failure is not its own doing. */
  boolean isWaiting() {
    return waiting;
  }

  /**
   * Makes a step.
   *
   * @param outgoing the message for each other part; null for one that expects none and sends none
   * @return what each part sent, after its first byte; empty for a part that sent nothing
   */
  @SuppressWarnings("ByteBufferBackingArray") // All messages come from message(), whole.
  ByteBuffer[] exchange(byte purpose, IntFunction<@Nullable ByteBuffer> outgoing) {
    PartChannel now = Objects.requireNonNull(channel, "peers were called outside a round");
    long[] counted = traffic.computeIfAbsent(atWork.get(), kind -> new long[3]);
    counted[0] += now.part() == 0 ? 1 : 0;
    int stage = purpose == END ? STAGES.size() : STAGES.indexOf(atWork.get());
    byte tag = (byte) (stage * PURPOSES + purpose);
    waiting = true;
    BitSet partners = new BitSet();
    for (int other = 0; other < now.parts(); other++) {
      ByteBuffer message = other == now.part() ? null : outgoing.apply(other);
      if (message != null) {
        now.send(other, steps[other], message.put(0, tag).array());
        partners.set(other);
        counted[1] += now.isRemote(other) ? 1 : 0;
        counted[2] += now.isRemote(other) ? message.capacity() : 0;
      }
    }
    ByteBuffer[] incoming = new ByteBuffer[now.parts()];
    for (int other = 0; other < incoming.length; other++) {
      byte[] bytes = partners.get(other) ? now.receive(other, steps[other]++) : new byte[] {tag};
      incoming[other] = ByteBuffer.wrap(bytes);
    }
    waiting = false;
    for (ByteBuffer message : incoming) {
      byte theirs = message.get();
      if (theirs != tag) {
        // The part that is further on has merely met the other's extra call.
        throw PartFailure.outOfStep(STAGES.get(Math.min(tag, theirs) / PURPOSES));
      }
    }
    return incoming;
  }

  void requireInStep(boolean inStep) {
    if (!inStep) {
      throw PartFailure.outOfStep(atWork.get());
    }
  }

  /** Makes sure that no part waits for a further step, and returns the counts of the others. */
  Map<String, Long> finish() {
    Map<String, Long> counts = new TreeMap<>();
    traffic.forEach(
        (kind, counted) -> {
          counts.put("cluster." + kind + ".steps", counted[0]);
          counts.put("cluster." + kind + ".messages", counted[1]);
          counts.put("cluster." + kind + ".bytes", counted[2]);
        });
    exchange(END, other -> message(0));
    channel = null;
    return counts;
  }
}
