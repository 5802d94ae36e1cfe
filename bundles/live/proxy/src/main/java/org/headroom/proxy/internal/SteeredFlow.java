package org.headroom.proxy.internal;

import io.netty.channel.EventLoop;
import java.util.Objects;
import java.util.function.Consumer;
import org.headroom.client.Meter;
import org.headroom.client.RefusedException;
import org.headroom.client.Steering;
import org.headroom.proxy.internal.pacing.Limiter;
import org.headroom.proxy.internal.quota.QuotaFlow;
import org.headroom.proxy.internal.relay.Client;
import org.jspecify.annotations.Nullable;

/** Joins a flow's limiter, on the event loop, to the thread that talks to the controller. */
final class SteeredFlow implements Meter {
  private static final System.Logger LOG = System.getLogger(SteeredFlow.class.getName());

  private final EventLoop loop;
  private final Limiter limiter;
  private final Consumer<Client> service;
  private volatile FlowSpec spec;
  private volatile double rate;
  private @Nullable Steering steering;

  SteeredFlow(FlowSpec spec, EventLoop loop, Limiter limiter, Consumer<Client> service) {
    this.spec = spec;
    this.loop = loop;
    this.limiter = limiter;
    this.service = service;
    rate = spec.fallbackRate();
  }

  Consumer<Client> service() {
    return service;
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
  void steer(FlowSpec next, ControllerClient controller) throws InterruptedException {
    if (!next.flow().equals(spec.flow())) {
      leave();
    }
    spec = next;
    if (limiter instanceof QuotaFlow requests) {
      loop.execute(() -> requests.describe(next.flow(), next.refusal()));
    }
    if (steering == null) {
      steering = Steering.start(controller.flowClient(next.flow()), 1, this, rate);
    }
  }

  /** Connections that are still open keep the last rate. */
  void leave() {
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
    Reading reading = loop.submit(limiter::read).syncUninterruptibly().getNow();
    LOG.log(System.Logger.Level.DEBUG, () -> describe(reading));
    return reading;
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
