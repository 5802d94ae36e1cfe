package org.headroom.proxy.internal.relay;

import static io.netty.handler.codec.http.HttpResponseStatus.TOO_MANY_REQUESTS;
import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import java.util.concurrent.TimeUnit;
import org.headroom.proxy.internal.pacing.RequestGate;
import org.jspecify.annotations.Nullable;

/** Sends one client's requests to a fixed target, each in its turn. */
final class ReverseProxy extends HttpForwarder {
  private static final long PAUSED_RETRY_SECONDS = 10;

  private final TargetService target;
  private RequestGate.@Nullable Ticket ticket;
  private @Nullable TargetRewrite rewrite;

  ReverseProxy(Client client, TargetService target) {
    super(client, target.dialer);
    this.target = target;
    client.channel().closeFuture().addListener(closed -> ended());
  }

  @Override
  void handle(HttpRequest request) throws RequestRefusal {
    String secret = "";
    if (!client.isAuthorised(request)) {
      // An SDK cannot add a header, and its Authorization is the API's. Any can take a base URL.
      String first = request.uri().replaceFirst("(?s)^/([^/?]*).*", "$1");
      if (!client.accepts(first)) {
        throw RequestRefusal.noPassword("use http://HOST:PORT/PASSWORD as the base URL");
      }
      secret = "/" + first;
    }
    rewrite =
        new TargetRewrite(
            target.url, request, client.port.number(), client.password == null ? null : secret);
    if (target.paused) {
      new Waiting(request)
          .turnAway("this flow is paused in the proxy's file", PAUSED_RETRY_SECONDS);
      return;
    }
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
  void answered(HttpResponse response) {
    target.reached();
    client.port.traffic.requests++;
    requireNonNull(ticket).answered(response);
    requireNonNull(rewrite).toClient(response);
  }

  @Override
  void received(ByteBuf part) {
    requireNonNull(ticket).received(part);
  }

  @Override
  void unanswered(@Nullable Throwable cause) {
    requireNonNull(ticket).failed();
    if (cause != null) {
      target.cannotConnect(explain(cause));
    }
  }

  @Override
  void ended() {
    if (ticket != null) {
      ticket.close();
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It does nothing once the response has begun.
  void clientStoppedWaiting(Runnable giveUp) {
    client.channel().eventLoop().schedule(giveUp, target.timeout.toNanos(), TimeUnit.NANOSECONDS);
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
      refuse(new RequestRefusal(TOO_MANY_REQUESTS, reason).with("Retry-After", retryAfterSeconds));
    }
  }
}
