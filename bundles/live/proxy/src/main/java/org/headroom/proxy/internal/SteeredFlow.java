package org.headroom.proxy.internal;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoop;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.headroom.client.Meter;
import org.headroom.client.RefusedException;
import org.headroom.client.Steering;
import org.headroom.proxy.internal.pacing.ByteLimiter;
import org.headroom.proxy.internal.pacing.Limiter;
import org.headroom.proxy.internal.quota.QuotaFlow;
import org.headroom.proxy.internal.relay.Client;
import org.headroom.proxy.internal.relay.Listener;
import org.headroom.proxy.internal.relay.TargetService;
import org.headroom.server.ProxyState;
import org.jspecify.annotations.Nullable;

/** Joins a flow's limiter, on the event loop, to the thread that talks to the controller. */
final class SteeredFlow implements Meter {
  private static final System.Logger LOG = System.getLogger(SteeredFlow.class.getName());

  private final EventLoop loop;
  private final Limiter limiter;
  private final Consumer<Client> service;
  private final ProxyFigures figures;
  private volatile @Nullable Listener listener;
  private volatile FlowSpec spec;
  private volatile double rate;
  private @Nullable Steering steering;

  // These belong to the event loop.
  private double got;
  private double served;
  private long readAt = System.nanoTime();

  SteeredFlow(
      FlowSpec spec,
      EventLoop loop,
      Limiter limiter,
      Consumer<Client> service,
      ProxyFigures figures) {
    this.figures = figures;
    this.spec = spec;
    this.loop = loop;
    this.limiter = limiter;
    this.service = service;
    rate = spec.fallbackRate();
  }

  Consumer<Client> service() {
    return service;
  }

  String id() {
    return spec.flow().id();
  }

  ProxyState.Port port() {
    return loop.submit(this::portNow).syncUninterruptibly().getNow();
  }

  double heldSeconds() {
    return limiter.heldSeconds();
  }

  /** Whether the same limiter and service can go on under this description. */
  boolean canBecome(FlowSpec next) {
    return next.flow().id().equals(spec.flow().id())
        && next.download() == spec.download()
        && Objects.equals(next.target(), spec.target());
  }

  /** Joins, or joins anew if the route or the utility has changed. */
  void steer(FlowSpec next, Listener port, ControllerClient controller)
      throws InterruptedException {
    if (!next.flow().equals(spec.flow())) {
      leave();
    }
    if (next.paused() != (listener != null && spec.paused())) {
      LOG.log(
          System.Logger.Level.INFO, "Flow " + id() + (next.paused() ? " is paused." : " goes on."));
    }
    spec = next;
    listener = port;
    loop.execute(() -> pause(next.paused()));
    if (limiter instanceof QuotaFlow requests) {
      loop.execute(() -> requests.describe(next.flow(), next.refusal()));
    }
    if (steering == null) {
      steering = Steering.start(controller.flowClient(next.flow()), 1, this, rate);
    }
    figures.flows.put(this, controller.network());
  }

  /** Connections that are still open keep the last rate. */
  void leave() {
    figures.flows.remove(this);
    if (steering != null) {
      steering.close();
      steering = null;
    }
  }

  /** Whether the server answers, but does not know the network. */
  boolean isNetworkMissing() {
    return steering != null
        && steering.trouble().orElse(null) instanceof RefusedException refusal
        && refusal.status() == 404;
  }

  @Override
  public void rateChanged(double granted) {
    rate = granted;
    double paced = Math.max(granted, Math.min(limiter.minimumRate(), spec.flow().max()));
    loop.execute(() -> limiter.setRate(paced));
  }

  @Override
  public void begin() {
    loop.execute(limiter::begin);
  }

  @Override
  public Reading read() {
    Reading reading = loop.submit(this::measure).syncUninterruptibly().getNow();
    LOG.log(System.Logger.Level.DEBUG, () -> describe(reading));
    return reading;
  }

  private void pause(boolean paused) {
    if (service instanceof TargetService requests) {
      requests.setPaused(paused);
    } else if (limiter instanceof ByteLimiter bytes) {
      bytes.setPaused(paused);
    }
  }

  private Reading measure() {
    Reading reading = limiter.read();
    if (limiter instanceof QuotaFlow requests) {
      // Its reading is evidence about the quota, and is left out whenever that would mislead.
      long now = System.nanoTime();
      got = Math.max(0, requests.served() - served) * 1e9 / Math.max(1, now - readAt);
      served = requests.served();
      readAt = now;
    } else if (!reading.equals(Reading.NONE)) {
      got = reading.bitsPerSecond();
    }
    // What a paused flow holds back is no demand, so its share goes to the others.
    return spec.paused() ? new Reading(0, false).withSent(0).withBacklogged(false) : reading;
  }

  private ProxyState.Port portNow() {
    Listener port = requireNonNull(listener);
    Optional<QuotaFlow> requests =
        limiter instanceof QuotaFlow flow ? Optional.of(flow) : Optional.empty();
    return new ProxyState.Port(
        port.number(),
        spec.target(),
        spec.download(),
        requests.map(QuotaFlow::unit).orElse("bit/s"),
        got,
        port.connections(),
        limiter.waiting(),
        requests.map(QuotaFlow::refused).orElse(0L),
        spec.paused(),
        requests.flatMap(QuotaFlow::pausedUntil).orElse(null));
  }

  private String describe(Reading reading) {
    String granted = "%s: granted %.1f, ".formatted(spec.flow().id(), rate);
    if (reading.equals(Reading.NONE)) {
      return granted + "nothing to report";
    }
    return granted
        + "got %.1f of %.1f sent".formatted(reading.bitsPerSecond(), reading.sent().orElse(0))
        + (reading.backlogged().orElse(false) ? ", backlogged" : "")
        + (reading.congested() ? ", congested" : "");
  }
}
