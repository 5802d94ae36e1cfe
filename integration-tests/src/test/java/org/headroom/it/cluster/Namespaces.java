package org.headroom.it.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.headroom.it.support.Headroom;

/** Three network namespaces on a bridge, which is in a fourth. The machine's own is not touched. */
final class Namespaces implements AutoCloseable {
  private static final int BRIDGE = 0;

  private final String prefix = "headroom-" + UUID.randomUUID().toString().substring(0, 8) + "-";
  private final List<String> made = new ArrayList<>();

  static boolean areAvailable() {
    return Headroom.finish(
                new ProcessBuilder(
                    "sh", "-c", "command -v ip && command -v curl && unshare -n nft list ruleset"))
            .status()
        == 0;
  }

  static String host(int number) {
    return "192.0.2." + number;
  }

  void build() {
    for (int number = 0; number <= 3; number++) {
      Headroom.finish(new ProcessBuilder("ip", "netns", "add", prefix + number)).succeeded();
      made.add(prefix + number);
    }
    run(BRIDGE, "ip link add bridge0 up type bridge");
    for (int number = 1; number <= 3; number++) {
      run(
          BRIDGE,
          "ip link add port"
              + number
              + " up master bridge0 type veth peer name eth0 netns "
              + prefix
              + number);
      run(
          number,
          "ip address add "
              + host(number)
              + "/24 dev eth0 && ip link set eth0 up && ip link set lo up");
    }
  }

  /** Silently drops all packets between one namespace and the others. */
  void cutOff(int number) {
    run(
        number,
        "nft 'add table inet cut; add chain inet cut in { type filter hook input priority 0; }; add rule inet cut in iifname eth0 drop'");
    run(
        number,
        "nft 'add chain inet cut out { type filter hook postrouting priority 0; }; add rule inet cut out oifname eth0 drop'");
  }

  void heal(int number) {
    run(number, "nft delete table inet cut");
  }

  ProcessBuilder inside(int number, ProcessBuilder command) {
    command.command().addAll(0, List.of("ip", "netns", "exec", prefix + number));
    return command;
  }

  @Override
  public void close() {
    made.forEach(name -> Headroom.finish(new ProcessBuilder("ip", "netns", "delete", name)));
  }

  private void run(int number, String script) {
    Headroom.finish(inside(number, new ProcessBuilder("sh", "-c", script))).succeeded();
  }
}
