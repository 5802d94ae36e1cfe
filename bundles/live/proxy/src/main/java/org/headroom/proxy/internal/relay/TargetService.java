package org.headroom.proxy.internal.relay;

import java.lang.System.Logger.Level;
import java.net.URI;
import java.time.Duration;
import java.util.function.Consumer;
import org.headroom.proxy.internal.pacing.RequestGate;

/** Serves a port whose requests all go to one base URL, at the flow's rate. */
public final class TargetService implements Consumer<Client> {
  private static final System.Logger LOG = System.getLogger(TargetService.class.getName());

  final Dialer dialer;
  final RequestGate gate;
  final Duration timeout;
  final HttpUrl url;
  boolean paused;
  private boolean unreachable;

  /** The timeout is how long a response is awaited for a client that has closed its end. */
  public TargetService(Dialer dialer, RequestGate gate, URI target, Duration timeout) {
    this.dialer = dialer;
    this.gate = gate;
    this.timeout = timeout;
    url = HttpUrl.base(target);
  }

  @Override
  public void accept(Client client) {
    new ReverseProxy(client, this).start();
  }

  /** While it is paused, new requests are turned away. Call it on the event loop. */
  public void setPaused(boolean held) {
    paused = held;
  }

  /** Warns once for each outage. */
  void cannotConnect(String reason) {
    if (!unreachable) {
      LOG.log(Level.WARNING, "cannot reach " + url.endpoint() + ": " + reason);
    }
    unreachable = true;
  }

  void reached() {
    if (unreachable) {
      LOG.log(Level.INFO, url.endpoint() + " answers again.");
    }
    unreachable = false;
  }
}
