package org.headroom.proxy.internal.relay;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.channel.EventLoop;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.net.InetSocketAddress;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.headroom.proxy.internal.pacing.RequestGate;
import org.jspecify.annotations.Nullable;

/** Sends one client's requests to a fixed target, each in its turn. */
final class ReverseProxy extends HttpForwarder {
  private final TargetService target;
  private @Nullable Future<?> deadline;
  private RequestGate.@Nullable Ticket ticket;
  private @Nullable TargetRewrite rewrite;

  ReverseProxy(Connection client, TargetService target) {
    super(client, target.dialer);
    this.target = target;
  }

  @Override
  void handle(HttpRequest request) throws RequestRefusal {
    int port = ((InetSocketAddress) client.channel().localAddress()).getPort();
    rewrite = new TargetRewrite(target.url, request, port);
    RequestGate.Ticket admitted = target.gate.admit(request, new Waiting(request));
    ticket = admitted;
    // A request whose client gives up while it waits leaves the queue at once.
    client.onEnd(
        () -> {
          admitted.close();
          client.close();
        });
  }

  @Override
  void requestSent() {
    // How long to wait is for the client to decide; this only frees what a closed client holds.
    EventLoop loop = client.channel().eventLoop();
    deadline = loop.schedule(this::timeOut, target.timeout.toNanos(), TimeUnit.NANOSECONDS);
  }

  @Override
  void answered(HttpResponse response) {
    cancelDeadline();
    target.reached();
    requireNonNull(ticket).answered(response);
    requireNonNull(rewrite).toClient(response);
  }

  @Override
  void received(ByteBuf part) {
    requireNonNull(ticket).received(part);
  }

  @Override
  void unanswered(@Nullable Throwable cause) {
    cancelDeadline();
    requireNonNull(ticket).failed();
    if (cause != null) {
      target.cannotConnect(explain(cause));
    }
  }

  @Override
  void ended() {
    cancelDeadline();
    requireNonNull(ticket).close();
  }

  @Override
  void clientStoppedWaiting() {
    if (deadline != null && deadline.isDone()) {
      abandon();
    }
  }

  private void timeOut() {
    if (client.hasEnded()) {
      abandon();
    }
  }

  private void cancelDeadline() {
    if (deadline != null) {
      deadline.cancel(false);
      deadline = null;
    }
  }

  private final class Waiting implements RequestGate.Caller {
    private final HttpRequest request;

    Waiting(HttpRequest request) {
      this.request = request;
    }

    @Override
    public void send() {
      client.onEnd(() -> {});
      forward(request, target.url.endpoint());
    }

    @Override
    public void turnAway(String reason, long retryAfterSeconds) {
      HttpResponse response = HttpMessages.refusal(HttpResponseStatus.TOO_MANY_REQUESTS, reason);
      response.headers().set("Retry-After", retryAfterSeconds);
      refuse(response);
    }
  }
}
