package org.headroom.proxy.internal;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.proxy.internal.pacing.BaseDelays;
import org.headroom.proxy.internal.pacing.ByteLimiter;
import org.headroom.proxy.internal.quota.InstalledReaders;
import org.headroom.proxy.internal.quota.LoopClock;
import org.headroom.proxy.internal.quota.QuotaFlow;
import org.headroom.proxy.internal.quota.QuotaScheduler;
import org.headroom.proxy.internal.relay.Client;
import org.headroom.proxy.internal.relay.Dialer;
import org.headroom.proxy.internal.relay.Listener;
import org.headroom.proxy.internal.relay.TargetService;
import org.headroom.proxy.internal.relay.Transport;
import org.headroom.proxy.internal.relay.TunnelService;
import org.headroom.proxy.internal.relay.UpstreamProxies;
import org.headroom.registry.ServiceCatalog;

/** The listeners and their flows, which follow one version of the file after another. */
final class RunningProxy implements AutoCloseable {
  final ProxyFigures figures;
  private final PacingOptions options;
  private final Transport transport;
  private final Dialer dialer;
  private final BaseDelays baseDelays = new BaseDelays();
  private final QuotaScheduler scheduler;
  private final Map<InetSocketAddress, Listener> listeners = new HashMap<>();
  private final Map<String, SteeredFlow> flows = new LinkedHashMap<>();
  private boolean closed;

  RunningProxy(PacingOptions options, ServiceCatalog catalog, Path data, String network)
      throws IOException {
    figures = new ProxyFigures(network);
    this.options = options.checked();
    transport = new Transport(Transport.hasEpoll());
    dialer = new Dialer(transport, options.authorities(), new UpstreamProxies(System.getenv()));
    scheduler =
        new QuotaScheduler(
            LoopClock.of(transport.loop()),
            new InstalledReaders(catalog),
            data,
            options.queueing());
  }

  /** Binds the file's ports that are not bound yet. Those that are bound go on as before. */
  synchronized void bind(ProxyFile file) {
    for (FlowSpec spec : file.flows()) {
      try {
        if (!closed && !listeners.containsKey(spec.address())) {
          listeners.put(spec.address(), new Listener(transport, spec.address()));
        }
      } catch (IOException e) {
        throw new BadInputException(
            "flow '%s' cannot listen on port %d (%s); give it another"
                .formatted(spec.flow().id(), spec.address().getPort(), e.getMessage()),
            e);
      }
    }
  }

  /** Closes the ports that the file does not name. Their open connections go on. */
  synchronized void unbindOthers(ProxyFile file) {
    List<InetSocketAddress> wanted = file.flows().stream().map(FlowSpec::address).toList();
    for (InetSocketAddress port : List.copyOf(listeners.keySet())) {
      if (!wanted.contains(port)) {
        requireNonNull(listeners.remove(port)).close();
      }
    }
  }

  /** Switches to a file whose ports are bound. */
  synchronized void serve(ProxyFile file, ControllerClient controller) throws InterruptedException {
    if (closed) {
      return;
    }
    for (SteeredFlow flow : List.copyOf(flows.values())) {
      if (file.flows().stream().noneMatch(flow::canBecome)) {
        flow.leave();
        flows.remove(flow.id());
      }
    }
    Map<InetSocketAddress, Consumer<Client>> services = new HashMap<>();
    for (FlowSpec spec : file.flows()) {
      SteeredFlow flow = flows.computeIfAbsent(spec.flow().id(), id -> newFlow(spec, dialer));
      flow.steer(spec, requireNonNull(listeners.get(spec.address())), controller);
      services.merge(spec.address(), flow.service(), TunnelService::both);
    }
    for (FlowSpec spec : file.flows()) {
      requireNonNull(listeners.get(spec.address()))
          .serve(requireNonNull(services.get(spec.address())), spec.password());
    }
    unbindOthers(file);
  }

  synchronized boolean isNetworkMissing() {
    return flows.values().stream().anyMatch(SteeredFlow::isNetworkMissing);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      flows.values().forEach(SteeredFlow::leave);
      figures.flows.clear();
      transport.close();
    }
  }

  Transport transport() {
    return transport;
  }

  /** A flow that shares with the file's, and is the caller's to steer and to end. */
  synchronized SteeredFlow newFlow(FlowSpec spec, Dialer dialer) {
    EventLoop loop = transport.loop();
    if (spec.target() == null) {
      ByteLimiter bytes =
          new ByteLimiter(loop, spec.download(), options.queueSeconds(), baseDelays);
      return new SteeredFlow(spec, loop, bytes, new TunnelService(dialer, bytes::attach), figures);
    }
    QuotaFlow requests = new QuotaFlow(scheduler, spec.target());
    TargetService service = new TargetService(dialer, requests, spec.target(), options.timeout());
    return new SteeredFlow(spec, loop, requests, service, figures);
  }
}
