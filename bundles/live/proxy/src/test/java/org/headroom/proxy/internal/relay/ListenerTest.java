package org.headroom.proxy.internal.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.headroom.proxy.internal.relay.Loopback.head;
import static org.headroom.proxy.internal.relay.Loopback.rest;
import static org.headroom.proxy.internal.relay.Loopback.send;
import static org.headroom.proxy.internal.relay.Loopback.until;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Who gets a place at a port. */
class ListenerTest {
  private static final String PASSWORD = "open-sesame";
  private static final String RIGHT = "Proxy-Authorization: basic bWU6b3Blbi1zZXNhbWU=\r\n";
  private static final String WRONG = "Proxy-Authorization: Basic bWU6d3Jvbmc=\r\n";

  private final Loopback net = new Loopback(Transport.hasEpoll());
  private final String connect = "CONNECT " + net.farAddress() + " HTTP/1.1\r\n";

  ListenerTest() throws IOException {}

  @AfterEach
  void close() throws Exception {
    net.close();
  }

  @Test
  void clientsThatClosedOnASilentServerGiveUpTheirPlacesAndALiveOneDoesNot() throws Exception {
    net.serveTunnels(false, 1e9);
    Socket firstServer = null;
    for (int i = 0; i < Listener.MAX_CONNECTIONS - 1; i++) {
      try (Socket client = net.client(connect + "\r\n")) {
        Socket server = net.server();
        firstServer = i == 0 ? server : firstServer;
        head(client);
      }
    }
    Socket live = net.client(connect + "\r\n");
    Socket liveServer = net.server();

    assertThat(head(net.client(connect + "\r\n"))).contains(" 200 ");
    Socket evicted = firstServer;
    assertThatThrownBy(() -> send(evicted, "late")).isInstanceOf(SocketException.class);
    send(live, "still here");
    until(liveServer, "still here");
  }

  @Test
  void aTunnelAsksForItsPasswordInBothProtocols() throws Exception {
    net.password = PASSWORD;
    net.serveTunnels(false, 1e9);
    for (String header : List.of("", WRONG, "Proxy-Authorization: Basic ?\r\n")) {
      assertThat(rest(net.client(connect + header + "\r\n")))
          .contains(" 407 ", "Proxy-Authenticate: Basic");
    }
    assertThat(head(net.client(connect + RIGHT + "\r\n"))).contains(" 200 ");

    String command =
        "\5\1\0\1\177\0\0\1" + (char) (net.farPort() >> 8) + (char) (net.farPort() & 255);
    assertThat(rest(net.client("\5\1\0" + command))).isEqualTo("\5\u00ff");
    assertThat(rest(net.client("\5\1\2\1\2me\5wrong" + command))).isEqualTo("\5\2\1\u00ff");
    assertThat(until(net.client("\5\2\0\2\1\2me\13" + PASSWORD + command), "\5\0"))
        .isEqualTo("\5\2\1\0\5\0");
  }

  @Test
  void aTargetsPasswordIsAHeaderOrEndsTheBaseUrlAndNeverReachesTheTarget() throws Exception {
    net.password = PASSWORD;
    net.serveRequests("http://" + net.farAddress() + "/v1", Duration.ofSeconds(30));
    String tail = " HTTP/1.1\r\nHost: nas:81\r\n";
    assertThat(rest(net.client("GET /open-sesame2/a" + tail + WRONG + "\r\n"))).contains(" 407 ");
    for (String secret : List.of("", "/" + PASSWORD)) {
      Socket client =
          net.client("GET " + secret + "/a" + tail + (secret.isEmpty() ? RIGHT : "") + "\r\n");
      Socket server = net.server();
      assertThat(head(server))
          .isEqualTo("GET /v1/a HTTP/1.1\r\nHost: " + net.farAddress() + "\r\n\r\n");
      send(server, "HTTP/1.1 302 Found\r\nLocation: /v1/b\r\n\r\n");
      assertThat(head(client)).contains("Location: http://nas:81" + secret + "/b\r\n");
    }
  }
}
