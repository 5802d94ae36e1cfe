package org.headroom.proxy.internal.pacing;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;

/** Decides when each of a flow's requests may go, and is told what became of it. */
public interface RequestGate {
  /**
   * Queues a request. Unless the ticket is closed first, one of the caller's methods is called
   * once, and never before this returns.
   */
  Ticket admit(HttpRequest request, Caller caller);

  /** Who waits for a turn. */
  interface Caller {
    void send();

    /** The request is not to be sent; its client should get 429. */
    void turnAway(String reason, long retryAfterSeconds);
  }

  /** One request. It hears only of what the target did, never of the proxy's own answers. */
  interface Ticket {
    /** The head of the final response has come, as the target sent it. */
    void answered(HttpResponse head);

    /** A part of that response's body, which stays the caller's and is left unread. */
    void received(ByteBuf part);

    /** The target could not be reached, or gave no valid response. This closes the ticket. */
    void failed();

    /** The response has ended, or the client has gone. Whatever is called later is ignored. */
    void close();
  }
}
