package org.headroom.it.netns;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Routers in a row, with a {@code tbf} shaper on each link between two of them. The senders and the
 * controller live in the caller's namespace, which reaches every router; the receiver has one of
 * its own. A flow's destination address fixes where it enters and leaves the row, and
 * acknowledgements return by a direct, unshaped link.
 */
final class ShapedNetwork {
  static final String RECEIVER = "dst";

  /** The share of a full Ethernet frame that is TCP payload, with timestamps on. */
  private static final double PAYLOAD = 1448.0 / 1514;

  /** A flow over the links from {@code first} to {@code last}. */
  record Flow(String id, int first, int last, double weight) {
    String address() {
      return "10.9." + first + "." + (last + 1);
    }

    List<String> route() {
      return IntStream.rangeClosed(first, last).mapToObj(ShapedNetwork::linkId).toList();
    }
  }

  private final double[] megabits;

  ShapedNetwork(double[] megabits, List<Flow> flows) throws IOException, InterruptedException {
    this.megabits = megabits.clone();
    int links = megabits.length;
    StringBuilder script = new StringBuilder("ip link set lo up\n");
    script.append(namespace(RECEIVER)).append(cable("", RECEIVER, "back", "10.0.0"));
    for (int router = 0; router <= links; router++) {
      script.append(namespace("r" + router));
      script.append(cable("", "r" + router, "in" + router, "10.1." + router));
      script.append(cable("r" + router, RECEIVER, "out" + router, "10.2." + router));
      if (router > 0) {
        script.append(
            cable("r" + (router - 1), "r" + router, linkId(router - 1), "10.3." + (router - 1)));
      }
    }
    for (Flow flow : flows) {
      String to = flow.address();
      script.append("ip -n %s addr replace %s/32 dev lo\n".formatted(RECEIVER, to));
      script.append("ip route replace %s via 10.1.%d.2 src 10.0.0.1\n".formatted(to, flow.first()));
      for (int link = flow.first(); link <= flow.last(); link++) {
        script.append("ip -n r%d route replace %s via 10.3.%d.2\n".formatted(link, to, link));
      }
      script.append("ip -n r%d route replace %s via 10.2.%1$d.2\n".formatted(flow.last() + 1, to));
    }
    shell(
        "echo 0 >/proc/sys/net/ipv4/conf/all/rp_filter; echo 0 >/proc/sys/net/ipv4/conf/default/rp_filter\n"
            + script);
    for (int link = 0; link < links; link++) {
      shape(link, megabits[link]);
    }
  }

  static String linkId(int link) {
    return "link" + link;
  }

  /** What each link can carry of TCP payload, in Mbit/s. */
  double[] goodputs() {
    return IntStream.range(0, megabits.length)
        .mapToDouble(link -> megabits[link] * PAYLOAD)
        .toArray();
  }

  void shape(int link, double rate) throws IOException, InterruptedException {
    megabits[link] = rate;
    shell(
        "tc -n r%d qdisc replace dev %s root tbf rate %dkbit burst 20kb latency 50ms"
            .formatted(link, linkId(link), Math.round(rate * 1000)));
  }

  /** Makes the senders use this TCP congestion control; false if the kernel lacks it. */
  boolean congestionControl(String name, List<Flow> flows) throws InterruptedException {
    try {
      for (Flow flow : flows) {
        shell(
            "ip route replace %s via 10.1.%d.2 src 10.0.0.1 congctl %s"
                .formatted(flow.address(), flow.first(), name));
      }
      return true;
    } catch (IOException e) {
      System.err.println("No " + name + ": " + e.getMessage());
      return false;
    }
  }

  private static String namespace(String name) {
    return """
        ip netns add %1$s
        ip -n %1$s link set lo up
        ip netns exec %1$s sh -c 'cd /proc/sys/net/ipv4; echo 1 >ip_forward; echo 0 >conf/all/rp_filter; echo 0 >conf/default/rp_filter'
        """
        .formatted(name);
  }

  /** A veth pair with .1 at the near end and .2 at the far one; an empty name is this namespace. */
  private static String cable(String near, String far, String device, String subnet) {
    String ip = near.isEmpty() ? "ip" : "ip -n " + near;
    return """
        %1$s link add %3$s type veth peer name %3$s-end netns %2$s
        %1$s addr add %4$s.1/24 dev %3$s
        %1$s link set %3$s up
        ip -n %2$s addr add %4$s.2/24 dev %3$s-end
        ip -n %2$s link set %3$s-end up
        """
        .formatted(ip, far, device, subnet);
  }

  private static void shell(String script) throws IOException, InterruptedException {
    Process process = new ProcessBuilder("sh", "-ec", script).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes());
    if (process.waitFor() != 0) {
      throw new IOException("setting up the testbed failed: " + output.strip());
    }
  }
}
