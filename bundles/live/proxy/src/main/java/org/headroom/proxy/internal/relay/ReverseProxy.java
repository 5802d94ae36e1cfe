package org.headroom.proxy.internal.relay;

import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.EventLoop;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Sends one client's requests to a fixed target, each in its turn, and notes the refusals. */
final class ReverseProxy extends HttpForwarder {
  /** Too many requests, unavailable, and a time-out behind the target's own gateway. */
  private static final Set<Integer> OVERLOAD = Set.of(429, 503, 504);

  /** A client that gives up sooner has changed its mind; one that gives up later has timed out. */
  private static final long CLIENT_TIMEOUT_NANOS = 900_000_000;

  private final TargetService target;
  private @Nullable Future<?> deadline;
  private long sentAt;
  private double sentAtRate;
  private boolean signalled;

  ReverseProxy(Connection client, TargetService target) {
    super(client, target.dialer);
    this.target = target;
  }

  @Override
  void handle(HttpRequest request) {
    if (!request.uri().startsWith("/")) {
      // It may be meant for another host, whose credentials the target must not get.
      refuse(
          HttpResponseStatus.BAD_REQUEST,
          "this port stands for " + target.host + "; use it as the base URL, not as a proxy");
      return;
    }
    request.setUri(target.basePath + HttpMessages.asciiTarget(request.uri()));
    request.headers().set("Host", target.host);
    Runnable send = () -> send(request);
    // A request whose client gives up while it waits is never sent.
    client.onEnd(
        () -> {
          target.limiter.cancel(send);
          client.close();
        });
    if (!target.limiter.enqueue(send)) {
      HttpResponse full =
          HttpMessages.refusal(
              HttpResponseStatus.TOO_MANY_REQUESTS, "too many requests are waiting");
      full.headers().set("Retry-After", target.limiter.secondsUntilRoom());
      refuse(full);
    }
  }

  @Override
  void requestSent() {
    // The time-out is only a signal. How long to wait is for the client to decide.
    EventLoop loop = client.channel().eventLoop();
    deadline = loop.schedule(this::timeOut, target.timeout.toNanos(), TimeUnit.NANOSECONDS);
  }

  @Override
  void answered(HttpResponse response) {
    cancelDeadline();
    target.reached();
    if (OVERLOAD.contains(response.status().code())) {
      signal();
      target.limiter.pause(HttpMessages.retryAfter(response, Instant.now()));
    }
  }

  @Override
  void unanswered(@Nullable Throwable cause) {
    cancelDeadline();
    if (cause instanceof ConnectTimeoutException) {
      signal();
    }
    if (cause != null) {
      target.cannotConnect(explain(cause));
    }
  }

  @Override
  void clientStoppedWaiting() {
    if (System.nanoTime() - sentAt > CLIENT_TIMEOUT_NANOS) {
      signal();
    }
    if (deadline != null && deadline.isDone()) {
      abandon();
    }
  }

  private void send(HttpRequest request) {
    client.onEnd(() -> {});
    sentAtRate = target.limiter.sent();
    sentAt = System.nanoTime();
    signalled = false;
    forward(request, target.endpoint);
  }

  private void timeOut() {
    signal();
    if (client.hasEnded()) {
      abandon();
    }
  }

  private void signal() {
    if (!signalled) {
      signalled = true;
      target.limiter.refused(sentAtRate);
    }
  }

  private void cancelDeadline() {
    if (deadline != null) {
      deadline.cancel(false);
      deadline = null;
    }
  }
}
