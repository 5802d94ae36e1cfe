package org.headroom.it.netns;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Two hosts behind one gateway, whose line is shaped both ways with a deep buffer, and a server 40
 * ms away. The server runs WebDAV for rclone, nginx for curl, and sshd for rsync.
 */
final class SharedUplink {
  static final String SECOND_HOST = "second";
  static final String FIRST_ADDRESS = "10.1.1.1";
  static final String SERVER_ADDRESS = "10.3.0.2";
  static final int WEBDAV_PORT = 8001;
  static final int HTTP_PORT = 8002;
  static final int SSH_PORT = 2222;

  private static final int BUFFER_MILLIS = 500;
  private static final int ONE_WAY_MILLIS = 20;

  private final Hosts hosts;
  private double megabits;

  SharedUplink(Hosts hosts) throws Exception {
    this.hosts = hosts;
    hosts.add(SECOND_HOST, "gateway", "provider", "server");
    hosts.cable(Hosts.HERE, "gateway", "lan1", "10.1.1");
    hosts.cable(SECOND_HOST, "gateway", "lan2", "10.1.2");
    hosts.cable("gateway", "provider", "line", "10.2.0");
    hosts.delayedCable("provider", "server", "far", "10.3.0", ONE_WAY_MILLIS);
    hosts.shell(
        """
        ip route add default via 10.1.1.2 congctl cubic
        ip -n second route add default via 10.1.2.2 congctl cubic
        ip -n gateway route add default via 10.2.0.2
        ip -n provider route add default via 10.2.0.1
        ip -n server route add default via 10.3.0.1 congctl cubic
        mkdir -p files/many received /run/sshd
        truncate -s 2G files/one files/many/1 files/many/2 files/many/3 files/many/4
        ssh-keygen -q -t ed25519 -N '' -f host-key
        ssh-keygen -q -t ed25519 -N '' -f user-key
        echo "[%s]:%d $(cat host-key.pub)" >known-hosts
        """
            .formatted(SERVER_ADDRESS, SSH_PORT));
    startServers();
  }

  void shape(double rate) throws IOException, InterruptedException {
    megabits = rate;
    hosts.shape("gateway", "line", rate, BUFFER_MILLIS);
    hosts.shape("provider", "line-end", rate, BUFFER_MILLIS);
  }

  /** What the line can carry of TCP payload, in Mbit/s. */
  double goodput() {
    return megabits * Hosts.PAYLOAD;
  }

  /** What the server's kernel has received, or had acknowledged, on the connections to a port. */
  long bytes(int port, boolean download) throws IOException, InterruptedException {
    return Pattern.compile((download ? "bytes_acked" : "bytes_received") + ":(\\d+)")
        .matcher(hosts.shell("ss -N server -Hti state established sport = :" + port))
        .results()
        .mapToLong(count -> Long.parseLong(count.group(1)))
        .sum();
  }

  /** Pings the server ten times a second for so long, and returns the median in milliseconds. */
  double ping(double seconds) throws IOException, InterruptedException {
    String output =
        hosts.shell("ping -i 0.1 -c %d %s".formatted((int) (10 * seconds), SERVER_ADDRESS));
    double[] times =
        Pattern.compile("time=([\\d.]+)")
            .matcher(output)
            .results()
            .map((MatchResult time) -> time.group(1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    Arrays.sort(times);
    return times[times.length / 2];
  }

  private void startServers() throws Exception {
    Files.writeString(
        hosts.scratch.resolve("sshd.conf"),
        """
        ListenAddress %s:%d
        HostKey %s/host-key
        AuthorizedKeysFile %3$s/user-key.pub
        PidFile none
        StrictModes no
        PasswordAuthentication no
        """
            .formatted(SERVER_ADDRESS, SSH_PORT, hosts.scratch));
    hosts.start("server", "sshd", "$(command -v sshd) -D -e -f sshd.conf");
    hosts.start(
        "server",
        "webdav",
        "rclone --config '' serve webdav . --addr %s:%d".formatted(SERVER_ADDRESS, WEBDAV_PORT));
    hosts.nginx(
        "server",
        HTTP_PORT,
        "server { listen %d; root .; dav_methods PUT; client_max_body_size 0; }"
            .formatted(HTTP_PORT));
    hosts.awaitPort("server", WEBDAV_PORT);
    hosts.awaitPort("server", SSH_PORT);
  }
}
