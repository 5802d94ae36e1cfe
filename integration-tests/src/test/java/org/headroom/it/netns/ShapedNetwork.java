package org.headroom.it.netns;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Routers in a row, with a {@code tbf} shaper on each link between two of them. The senders and the
 * controller live in the proof's namespace, which reaches every router; the receiver has one of its
 * own. Each flow leaves the row by a cable of its own, and acknowledgements return by a direct one.
 */
final class ShapedNetwork {
  static final String RECEIVER = "dst";

  private static final int BUFFER_MILLIS = 50;

  /** What sets a flow apart, and what the controller is not told. */
  enum Quirk {
    NONE,
    OWN_SHAPER,
    WANTS_LITTLE,
    LONG_PATH
  }

  /** A flow over the links from {@code first} to {@code last}, with a one-letter id. */
  record Flow(String id, int first, int last, double weight, Quirk quirk) {
    static final double OWN_SHAPER_MEGABITS = 1.5;
    static final double LITTLE_MEGABITS = 1;
    static final int LONG_PATH_MILLIS = 40;

    String subnet() {
      return "10.2." + (id.charAt(0) - 'a');
    }

    String address() {
      return subnet() + ".2";
    }

    List<String> route() {
      return IntStream.rangeClosed(first, last).mapToObj(ShapedNetwork::linkId).toList();
    }

    Optimum.Demand demand() {
      double most =
          switch (quirk) {
            case OWN_SHAPER -> OWN_SHAPER_MEGABITS * Hosts.PAYLOAD;
            case WANTS_LITTLE -> LITTLE_MEGABITS;
            default -> Double.POSITIVE_INFINITY;
          };
      return new Optimum.Demand(first, last, weight, most);
    }
  }

  private final Hosts hosts;
  private final List<Flow> flows;
  private final double[] megabits;

  ShapedNetwork(Hosts hosts, double[] megabits, List<Flow> flows) throws Exception {
    this.hosts = hosts;
    this.flows = flows;
    this.megabits = megabits.clone();
    hosts.add(RECEIVER);
    hosts.cable(Hosts.HERE, RECEIVER, "back", "10.0.0");
    for (int router = 0; router <= megabits.length; router++) {
      hosts.add("r" + router);
      hosts.cable(Hosts.HERE, "r" + router, "in" + router, "10.1." + router);
      if (router > 0) {
        hosts.cable("r" + (router - 1), "r" + router, linkId(router - 1), "10.3." + (router - 1));
        shape(router - 1, megabits[router - 1]);
      }
    }
    for (Flow flow : flows) {
      connect(flow);
    }
  }

  static String linkId(int link) {
    return "link" + link;
  }

  /** What each link can carry of TCP payload, in Mbit/s. */
  double[] goodputs() {
    return Arrays.stream(megabits).map(rate -> rate * Hosts.PAYLOAD).toArray();
  }

  void shape(int link, double rate) throws IOException, InterruptedException {
    megabits[link] = rate;
    hosts.shape("r" + link, linkId(link), rate, BUFFER_MILLIS);
  }

  /** Makes the senders use this TCP congestion control; false if the kernel lacks it. */
  boolean congestionControl(String name) throws InterruptedException {
    try {
      for (Flow flow : flows) {
        hosts.shell(
            "ip route replace %s via 10.1.%d.2 src 10.0.0.1 congctl %s"
                .formatted(flow.address(), flow.first(), name));
      }
      return true;
    } catch (IOException e) {
      System.err.println("No " + name + ": " + e.getMessage());
      return false;
    }
  }

  private void connect(Flow flow) throws Exception {
    String exit = "r" + (flow.last() + 1);
    String device = "out-" + flow.id();
    if (flow.quirk() == Quirk.LONG_PATH) {
      hosts.delayedCable(exit, RECEIVER, device, flow.subnet(), Flow.LONG_PATH_MILLIS);
    } else {
      hosts.cable(exit, RECEIVER, device, flow.subnet());
    }
    if (flow.quirk() == Quirk.OWN_SHAPER) {
      hosts.shape(exit, device, Flow.OWN_SHAPER_MEGABITS, BUFFER_MILLIS);
    }
    for (int link = flow.first(); link <= flow.last(); link++) {
      hosts.shell("ip -n r%d route add %s via 10.3.%1$d.2".formatted(link, flow.address()));
    }
  }
}
