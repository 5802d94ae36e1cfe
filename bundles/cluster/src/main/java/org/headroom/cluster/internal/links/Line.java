package org.headroom.cluster.internal.links;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.headroom.controller.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Takes a part through the steps that all parts make together. In a step it sends at most one
 * message to each other part and gets one back, and it counts them by the service at work.
 */
final class Line {
  /** What a step is for. Each message starts with it, so parts that fall out of step notice. */
  static final byte ROUTES = 'r';

  static final byte TOTAL = 't';
  static final byte FETCH = 'f';
  private static final byte END = 'e';

  private final Supplier<Kind> atWork;
  private final Map<Kind, long[]> traffic = new EnumMap<>(Kind.class);
  private @Nullable Channel channel;
  private int step;
  private volatile boolean waiting;

  Line(Supplier<Kind> atWork) {
    this.atWork = atWork;
  }

  /** For a part that is only being cut out and written, and so never talks. */
  static Line closed() {
    return new Line(() -> Kind.SOLVER);
  }

  static ByteBuffer message(byte purpose, int bytes) {
    return ByteBuffer.allocate(1 + bytes).put(purpose);
  }

  void open(Channel next) {
    channel = next;
    step = 0;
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
    Channel now = Objects.requireNonNull(channel, "peers were called outside a round");
    long[] counted = traffic.computeIfAbsent(atWork.get(), kind -> new long[3]);
    counted[0] += now.part() == 0 ? 1 : 0;
    waiting = true;
    BitSet partners = new BitSet();
    for (int other = 0; other < now.parts(); other++) {
      ByteBuffer message = other == now.part() ? null : outgoing.apply(other);
      if (message != null) {
        now.send(other, step, message.array());
        partners.set(other);
        counted[1] += now.isRemote(other) ? 1 : 0;
        counted[2] += now.isRemote(other) ? message.capacity() : 0;
      }
    }
    ByteBuffer[] incoming = new ByteBuffer[now.parts()];
    Arrays.setAll(
        incoming,
        other ->
            ByteBuffer.wrap(partners.get(other) ? now.receive(other, step) : new byte[] {purpose}));
    waiting = false;
    step++;
    for (ByteBuffer message : incoming) {
      byte theirs = message.get();
      if (theirs != purpose && purpose == END) {
        // The other part is inside the service that is to blame, and will say so.
        waiting = true;
        throw new Interruption("another part made more steps", null);
      }
      requireInStep(theirs == purpose);
    }
    return incoming;
  }

  static void requireInStep(boolean inStep) {
    if (!inStep) {
      throw new IllegalStateException("its parts did not make the same calls to their peers");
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
    exchange(END, other -> message(END, 0));
    channel = null;
    return counts;
  }
}
