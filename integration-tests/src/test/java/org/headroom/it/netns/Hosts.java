package org.headroom.it.netns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;

/** Network namespaces as hosts, the cables between them, and the programs that run on them. */
final class Hosts {
  /** The namespace that the proof itself runs in. */
  static final String HERE = "here";

  /** The share of a full Ethernet frame that is TCP payload, with timestamps on. */
  static final double PAYLOAD = 1448.0 / 1514;

  static final String HEADROOM =
      Path.of(System.getProperty("headroom.home"), "bin", "headroom").toString();

  final Path scratch;
  final Path logs;

  Hosts(Path scratch, Path logs) throws IOException, InterruptedException {
    this.scratch = scratch;
    this.logs = logs;
    shell("ip netns attach %s $$".formatted(HERE));
    prepare(HERE);
  }

  void add(String... names) throws IOException, InterruptedException {
    for (String name : names) {
      shell("ip netns add " + name);
      prepare(name);
    }
  }

  /** Ends all that runs on these hosts, and takes them away. */
  void remove(String... names) throws IOException, InterruptedException {
    for (String name : names) {
      shell("kill -KILL $(ip netns pids %1$s) || true; ip netns delete %1$s".formatted(name));
    }
  }

  /** A veth pair: {@code device} with .1 at the near end, {@code device-end} with .2 at the far. */
  void cable(String near, String far, String device, String subnet)
      throws IOException, InterruptedException {
    shell(
        "ip -n %s link add %s type veth peer name %2$s-end netns %s".formatted(near, device, far));
    address(near, far, device, subnet);
  }

  /** The same with a delay each way. It is made in user space, since not all kernels have netem. */
  void delayedCable(String near, String far, String device, String subnet, int millis)
      throws Exception {
    shell(
        """
        ip -n %1$s tuntap add dev %3$s mode tap
        ip -n %2$s tuntap add dev %3$s-end mode tap
        """
            .formatted(near, far, device));
    address(near, far, device, subnet);
    Path hub = scratch.resolve("hub-" + device);
    start(near, "hub-" + device, "vde_switch --hub --tap %s --sock %s".formatted(device, hub));
    await("the hub", () -> Files.exists(hub.resolve("ctl")));
    start(
        far,
        "delay-" + device,
        "wirefilter -v %s:tap://%s-end -d %d".formatted(hub, device, millis));
    await("the delayed cable", () -> succeeds(near, "ping -c 1 -W 0.5 " + subnet + ".2"));
  }

  /** Shapes what leaves a device, with a buffer of so many milliseconds. */
  void shape(String host, String device, double megabits, int bufferMillis)
      throws IOException, InterruptedException {
    shell(
        "tc -n %s qdisc replace dev %s root tbf rate %dkbit burst 20kb latency %dms"
            .formatted(host, device, Math.round(megabits * 1000), bufferMillis));
  }

  /** Runs a script in the scratch folder to its end, and returns what it printed. */
  String shell(String script) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder("sh", "-ec", script)
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(script + " failed: " + output.strip());
    }
    return output;
  }

  boolean succeeds(String host, String command) throws IOException, InterruptedException {
    return start(host, "probe", command).waitFor() == 0;
  }

  /** Starts a command line in the scratch folder, with its output in the log of this name. */
  Process start(String host, String name, String command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("ip", "netns", "exec", host, "sh", "-c", "exec " + command)
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log(name).toFile());
    builder.environment().keySet().removeIf(key -> key.matches("(?i).*_proxy"));
    return builder.start();
  }

  /** Many JVMs share the machine with the shapers; the optimising compiler would starve them. */
  Process headroom(String host, String name, String arguments) throws IOException {
    return start(
        host,
        name,
        "env HEADROOM_KEYSTORE_PASSWORD=for-the-proof JAVA_OPTS='-XX:TieredStopAtLevel=1 -XX:-UsePerfData' '%s' %s"
            .formatted(HEADROOM, arguments));
  }

  /** Starts {@code headroom proxy} on a file with this text, and waits until it serves. */
  Process proxy(String host, String name, String file, String options) throws Exception {
    Files.writeString(scratch.resolve(name + ".yaml"), file);
    Process proxy = headroom(host, name, "proxy %s.yaml --verbose %s".formatted(name, options));
    awaitOutput(name, "\n127.0.0.1:");
    return proxy;
  }

  /** Starts nginx with this content of its {@code http} block, and waits for the port. */
  void nginx(String host, int port, String http) throws Exception {
    Files.writeString(
        scratch.resolve("nginx" + port + ".conf"),
        """
        daemon off; master_process off; pid nginx.pid;
        events { worker_connections 1024; }
        http {
          access_log off; error_log /dev/null; keepalive_requests 1000000;
          client_body_temp_path body; proxy_temp_path body; fastcgi_temp_path body;
          uwsgi_temp_path body; scgi_temp_path body;
          %s
        }
        """
            .formatted(http));
    start(host, "nginx" + port, "nginx -e stderr -p %s -c nginx%d.conf".formatted(scratch, port));
    awaitPort(host, port);
  }

  Path log(String name) {
    return logs.resolve(name + ".txt");
  }

  void awaitOutput(String name, String text) throws Exception {
    await(name, () -> ("\n" + Files.readString(log(name))).contains(text));
  }

  void awaitPort(String host, int port) throws Exception {
    await(
        "port " + port, () -> !shell("ss -N %s -Htln sport = :%d".formatted(host, port)).isBlank());
  }

  static void await(String what, Callable<Boolean> ready) throws Exception {
    long deadline = System.nanoTime() + 120_000_000_000L;
    while (!ready.call()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IOException(what + " did not start in two minutes; --logs DIR keeps its output");
      }
      Thread.sleep(100);
    }
  }

  static void stop(Process process) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  private void prepare(String host) throws IOException, InterruptedException {
    shell(
        """
        ip -n %1$s link set lo up
        ip netns exec %1$s sh -c 'cd /proc/sys/net/ipv4; echo 1 >ip_forward
          echo 0 >conf/all/rp_filter; echo 0 >conf/default/rp_filter'
        """
            .formatted(host));
  }

  private void address(String near, String far, String device, String subnet)
      throws IOException, InterruptedException {
    shell(
        """
        ip -n %1$s addr add %4$s.1/24 dev %3$s
        ip -n %1$s link set %3$s up
        ip -n %2$s addr add %4$s.2/24 dev %3$s-end
        ip -n %2$s link set %3$s-end up
        """
            .formatted(near, far, device, subnet));
  }
}
