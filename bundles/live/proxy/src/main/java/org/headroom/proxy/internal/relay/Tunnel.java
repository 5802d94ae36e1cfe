package org.headroom.proxy.internal.relay;

import org.headroom.proxy.internal.relay.Connection.End;

/** Copies bytes both ways, and passes on half-closes and resets after the bytes before them. */
final class Tunnel {
  private int closedDirections;

  private Tunnel() {}

  static void join(Client client, Connection server) {
    client.waiting = false;
    Tunnel tunnel = new Tunnel();
    client.onEnd(() -> {});
    server.onEnd(() -> {});
    tunnel.copy(client, server);
    tunnel.copy(server, client);
  }

  private void copy(Connection from, Connection to) {
    from.read(
        message -> {
          if (message == End.RESET || (message == End.CLOSED && from.hasWriteFailed())) {
            from.close();
            to.reset();
          } else if (message == End.CLOSED) {
            to.shutdownOutput();
            if (++closedDirections == 2) {
              from.close();
              to.close();
            }
          } else {
            to.write(message, () -> afterWrite(from, to));
          }
        });
  }

  private void afterWrite(Connection from, Connection to) {
    if (to.hasWriteFailed() && closedDirections > 0) {
      to.close();
      from.reset();
    } else {
      // After a failed write, the other direction first delivers what the peer sent before it went.
      copy(from, to);
    }
  }
}
