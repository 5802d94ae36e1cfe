package org.headroom.proxy.internal.relay;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_GATEWAY;

import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import org.headroom.proxy.internal.relay.Connection.End;

/** One request and its response. Both flow at once, since a server may answer early. */
final class HttpExchange {
  private final HttpForwarder forwarder;
  private final Connection client;
  private final HttpRequest request;
  private final Endpoint endpoint;
  private final Connection server;
  private final boolean reused;
  private boolean keepAlive;
  private boolean requestRead;
  private boolean requestSent;
  private boolean responding;
  private boolean over;

  HttpExchange(
      HttpForwarder forwarder,
      HttpRequest request,
      Endpoint endpoint,
      Connection server,
      boolean reused) {
    this.forwarder = forwarder;
    this.client = forwarder.client;
    this.request = request;
    this.endpoint = endpoint;
    this.server = server;
    this.reused = reused;
    keepAlive = HttpUtil.isKeepAlive(request);
  }

  void start() {
    if (client.hasWriteFailed() || !client.channel().isOpen()) {
      abort();
      return;
    }
    HttpMessages.prepareForNextHop(request, keepAlive);
    forwarder.dialer.address(request, endpoint);
    client.onEnd(this::passOnClientEnd);
    server.onEnd(() -> {});
    server.write(request, this::copyRequestBody);
    server.read(this::responseHead);
  }

  private void copyRequestBody() {
    if (over || server.hasWriteFailed()) {
      return;
    }
    client.read(
        message -> {
          if (message instanceof HttpContent part && part.decoderResult().isSuccess()) {
            requestRead = part instanceof LastHttpContent;
            server.write(part, requestRead ? this::finishRequest : this::copyRequestBody);
          } else {
            ReferenceCountUtil.release(message);
            abort();
          }
        });
  }

  private void finishRequest() {
    requestSent = true;
    passOnClientEnd();
  }

  /** A client that has closed may still wait for the response, so the server gets to decide. */
  private void passOnClientEnd() {
    if (over || !client.hasEnded()) {
      return;
    }
    boolean reset = !client.channel().isOpen();
    if (!reset && (!requestSent || client.hasUnread())) {
      return;
    }
    if (reset) {
      abort();
    } else {
      keepAlive = false;
      server.shutdownOutput();
      forwarder.clientStoppedWaiting(this::abortIfUnanswered);
    }
  }

  private void abortIfUnanswered() {
    if (!over && !responding) {
      abort();
    }
  }

  private void responseHead(Object message) {
    if (!(message instanceof HttpResponse response) || response.decoderResult().isFailure()) {
      ReferenceCountUtil.release(message);
      noResponse(message instanceof End);
      return;
    }
    int status = response.status().code();
    if (status == 101
        && !(HttpMessages.isWebSocket(request) && HttpMessages.isWebSocket(response))) {
      noResponse(false);
      return;
    }
    if (status >= 200 || status == 101) {
      responding = true;
      forwarder.answered(response);
      keepAlive &=
          HttpUtil.isKeepAlive(response)
              && (forwarder.codecs.isAnsweringHead() || !HttpMessages.endsByClosing(response));
      HttpMessages.prepareForNextHop(response, keepAlive);
    }
    Runnable next =
        status == 101
            ? this::upgrade
            : responding ? this::finish : () -> server.read(this::responseHead);
    if (server.hasUnread()) {
      // The head leaves with the start of the body, in one packet.
      client.writeLater(response);
      copyResponseBody(next);
    } else {
      client.write(response, () -> copyResponseBody(next));
    }
  }

  private void copyResponseBody(Runnable afterLast) {
    if (client.hasWriteFailed()) {
      abort();
      return;
    }
    server.read(
        message -> {
          if (message instanceof HttpContent part && part.decoderResult().isSuccess()) {
            boolean last = part instanceof LastHttpContent;
            if (responding) {
              forwarder.received(part.content());
            }
            client.write(part, last ? afterLast : () -> copyResponseBody(afterLast));
          } else {
            ReferenceCountUtil.release(message);
            abort();
          }
        });
  }

  private void noResponse(boolean closed) {
    over = true;
    forwarder.unanswered(null);
    server.close();
    if (closed && reused && !forwarder.codecs.hasResponseBegun()) {
      // The server may have closed an idle connection just as we sent. Clients know that case by
      // the missing answer, and decide for themselves whether the request is safe to repeat.
      client.closeAfterReply();
    } else {
      forwarder.refuse(new RequestRefusal(BAD_GATEWAY, endpoint + " gave no valid response"));
    }
  }

  private void upgrade() {
    over = true;
    forwarder.ended();
    forwarder.upgrade(server);
  }

  private void finish() {
    over = true;
    forwarder.ended();
    if (keepAlive && requestSent && client.channel().isOpen()) {
      forwarder.keep(server, endpoint);
    } else {
      server.close();
    }
    if (keepAlive && requestRead) {
      forwarder.readRequest();
    } else {
      client.closeAfterReply();
    }
  }

  private void abort() {
    if (!over) {
      forwarder.ended();
    }
    over = true;
    server.reset();
    client.reset();
  }
}
