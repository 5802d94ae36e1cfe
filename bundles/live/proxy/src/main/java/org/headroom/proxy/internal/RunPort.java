package org.headroom.proxy.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.headroom.admin.ServerAccess;
import org.headroom.client.Flow;
import org.headroom.common.Plurals;
import org.headroom.proxy.internal.relay.Dialer;
import org.headroom.proxy.internal.relay.Listener;
import org.headroom.proxy.internal.relay.PortTraffic;
import org.headroom.proxy.internal.relay.TunnelService;
import org.headroom.proxy.internal.relay.UpstreamProxies;
import org.headroom.topology.FlowListener;
import org.headroom.topology.ImplicitLink;
import org.jspecify.annotations.Nullable;

/**
 * The port and flows of one {@code headroom run}. A flow crosses what the file's flows of its kind
 * have in common. If there are none, it has a network of one link, which keeps what was learnt.
 */
final class RunPort implements AutoCloseable {
  private static final Duration SILENCE = Duration.ofSeconds(15);

  private final RunningProxy proxy;
  private final ServerAccess access;
  private final String filesNetwork;
  private final List<FlowSpec> filesFlows;
  private final List<SteeredFlow> flows = new ArrayList<>();
  private @Nullable Listener listener;
  private String name = "";
  private String target = "";

  RunPort(RunningProxy proxy, ServerAccess access, String network, List<FlowSpec> filesFlows) {
    this.proxy = proxy;
    this.access = access;
    this.filesNetwork = network;
    this.filesFlows = filesFlows;
  }

  /** The wishes are those of {@link RunCommand}. Returns the port's number. */
  int open(Map<String, String> wishes) throws IOException, InterruptedException {
    name = wishes.getOrDefault("name", "");
    target = wishes.getOrDefault("target", "");
    URI url = target.isEmpty() ? null : FlowListener.url(target);
    String pem = wishes.getOrDefault("authorities", "");
    Dialer dialer =
        new Dialer(
            proxy.transport(),
            PacingOptions.authorities(pem.isEmpty() ? null : Path.of(pem)),
            new UpstreamProxies(wishes));
    int port = Integer.parseInt(wishes.getOrDefault("port", "0"));
    listener = new Listener(proxy.transport(), new InetSocketAddress(NetUtil.LOCALHOST4, port));
    String id = name + "-" + wishes.get("pid");
    join(id, wishes, url, false, dialer);
    if (url == null) {
      join(id + "-down", wishes, null, true, dialer);
    }
    listener.serve(
        flows.stream().map(SteeredFlow::service).reduce(TunnelService::both).orElseThrow(), null);
    return listener.number();
  }

  String summary() {
    return onLoop(
        () -> {
          PortTraffic traffic = requireNonNull(listener).traffic;
          if (traffic.bytesSent == 0) {
            return "headroom: nothing came through, so if %s used the network it %s; %s"
                .formatted(
                    name,
                    RunHost.IGNORED,
                    target.isEmpty()
                        ? "try its own proxy option, with the URL in $https_proxy"
                        : "have it call $HEADROOM_URL, or name its variable for the base URL with --env");
          }
          return "headroom: %s %ssent %s, received %s and waited %.1f s"
              .formatted(
                  name,
                  target.isEmpty()
                      ? ""
                      : "made " + Plurals.count(traffic.requests, "request") + ", ",
                  size(traffic.bytesSent),
                  size(traffic.bytesReceived),
                  flows.stream().mapToDouble(SteeredFlow::heldSeconds).max().orElse(0));
        });
  }

  /** What the command wrote last may still be in its socket, and must get out at a steered rate. */
  void drain() throws InterruptedException {
    Listener port = requireNonNull(listener);
    port.close();
    while (onLoop(() -> port.wasActiveWithin(SILENCE))) {
      Thread.sleep(100);
    }
  }

  @Override
  public void close() {
    if (listener != null) {
      listener.close();
    }
    flows.forEach(SteeredFlow::leave);
  }

  private void join(
      String id, Map<String, String> wishes, @Nullable URI url, boolean down, Dialer dialer)
      throws IOException, InterruptedException {
    String own = ImplicitLink.ofPort(url, down);
    List<Flow> alike =
        filesFlows.stream()
            .filter(spec -> ImplicitLink.ofPort(spec.target(), spec.download()).equals(own))
            .map(FlowSpec::flow)
            .toList();
    List<String> route = alike.isEmpty() ? List.of(own) : commonRoute(alike);

    double weight = Double.parseDouble(wishes.getOrDefault("weight", "1"));
    ObjectMapper json = new ObjectMapper();
    ObjectNode network = json.createObjectNode();
    route.forEach(link -> network.withArray("links").addObject().put("id", link));
    ObjectNode flow = network.withArray("flows").addObject().put("id", id).put("weight", weight);
    flow.put("listen", requireNonNull(listener).number()).putPOJO("route", route);
    flow.put(url == null ? "direction" : "target", url != null ? target : down ? "down" : "up");
    if (alike.stream().anyMatch(other -> Double.isInfinite(other.alpha()))) {
      flow.put("alpha", "max-min");
    }
    ProxyFile file = ProxyFile.parse(Path.of("run"), json.writeValueAsBytes(network));

    ControllerClient controller =
        new ControllerClient(access, alike.isEmpty() ? "run-" + route.get(0) : filesNetwork);
    synchronized (proxy) {
      controller.share(file);
    }
    String group = wishes.getOrDefault("group", "");
    double groupWeight = Double.parseDouble(wishes.getOrDefault("groupWeight", "1"));

    FlowSpec spec =
        file.flows().get(0).in(group.isEmpty() ? null : new Flow.Group(group, groupWeight, null));
    flows.add(proxy.newFlow(spec, dialer));
    flows.get(flows.size() - 1).steer(spec, listener, controller);
  }

  private static List<String> commonRoute(List<Flow> flows) {
    List<String> common = new ArrayList<>(flows.get(0).route());
    flows.forEach(flow -> common.retainAll(flow.route()));
    return common.isEmpty() ? flows.get(0).route() : common;
  }

  private static String size(long bytes) {
    int power = Math.min(4, (String.valueOf(bytes).length() - 1) / 3);
    return power == 0
        ? bytes + " bytes"
        : "%.1f %cB".formatted(bytes / Math.pow(1000, power), " kMGT".charAt(power));
  }

  private <T> T onLoop(Callable<T> task) {
    return proxy.transport().loop().submit(task).syncUninterruptibly().getNow();
  }
}
