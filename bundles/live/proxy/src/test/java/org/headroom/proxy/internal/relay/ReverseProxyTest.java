package org.headroom.proxy.internal.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.headroom.proxy.internal.relay.Loopback.head;
import static org.headroom.proxy.internal.relay.Loopback.rest;
import static org.headroom.proxy.internal.relay.Loopback.send;
import static org.headroom.proxy.internal.relay.Loopback.until;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.headroom.proxy.internal.pacing.RequestGate.Caller;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReverseProxyTest {
  private static final String GET = "GET /x HTTP/1.1\r\nHost: localhost\r\n\r\n";
  private static final String EMPTY = "HTTP/1.1 204 No Content\r\n\r\n";

  private final Loopback net = new Loopback(Transport.hasEpoll());
  private final ScriptedGate gate =
      net.serveRequests("http://" + net.farAddress() + "/v1/", Duration.ofSeconds(2));

  ReverseProxyTest() throws IOException {}

  @AfterEach
  void close() throws Exception {
    net.close();
  }

  @Test
  void pipelinedRequestsGoToTheTargetInTurnOnOneConnection() throws Exception {
    Socket client = net.client("HEAD /h HTTP/1.1\r\nHost: localhost\r\n\r\n" + GET);
    Socket server = net.server();
    assertThat(head(server))
        .isEqualTo("HEAD /v1/h HTTP/1.1\r\nHost: " + net.farAddress() + "\r\n\r\n");
    String answers = "HTTP/1.1 103 Hints\r\n\r\nHTTP/1.1 200 OK\r\nContent-Length: 7\r\n\r\n";
    send(server, answers);
    assertThat(head(server)).startsWith("GET /v1/x ");
    send(server, EMPTY);
    assertThat(until(client, EMPTY)).isEqualTo(answers + EMPTY);
  }

  @Test
  void bodiesAreStreamedBothWays() throws Exception {
    Socket client =
        net.client(
            "POST /x HTTP/1.1\r\nHost: localhost\r\n"
                + "Expect: 100-continue\r\nTransfer-Encoding: chunked\r\n\r\n");
    Socket server = net.server();
    assertThat(head(server)).contains("100-continue");
    send(server, "HTTP/1.1 100 Continue\r\n\r\n");
    assertThat(head(client)).contains(" 100 ");
    send(client, "3\r\none\r\n");
    until(server, "one\r\n");
    send(server, "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n3\r\ntwo\r\n");
    until(client, "two\r\n");
    send(client, "0\r\n\r\n");
    assertThat(head(server)).isEqualTo("0\r\n\r\n");
    send(server, "0\r\nSum: 1\r\n\r\n");
    assertThat(head(client)).isEqualTo("0\r\nSum: 1\r\n\r\n");
  }

  @ParameterizedTest
  @CsvSource({"Content-Length: 9,part", "Transfer-Encoding: chunked,9"})
  void aBodyThatIsCutShortDoesNotLookWhole(String framing, String part) throws Exception {
    Socket client = net.client(GET);
    try (Socket server = net.server()) {
      head(server);
      send(server, "HTTP/1.1 200 OK\r\n" + framing + "\r\n\r\n" + part + "\r\n");
    }
    assertThatThrownBy(() -> rest(client)).isInstanceOf(SocketException.class);
  }

  @Test
  void aBodyThatEndsByClosingArrivesWhole() throws Exception {
    Socket client = net.client(GET);
    try (Socket server = net.server()) {
      head(server);
      send(server, "HTTP/1.1 200 OK\r\n\r\nall of it");
    }
    assertThat(rest(client))
        .containsIgnoringCase("connection: close")
        .endsWith("\r\n\r\nall of it");
  }

  @Test
  void aRequestThatGetsNoAnswerIsNotRepeated() throws Exception {
    Socket client = net.client(GET + GET);
    try (Socket server = net.server()) {
      head(server);
      send(server, EMPTY);
      head(server);
    }
    assertThat(rest(client)).isEqualTo(EMPTY);
    client = net.client(GET.replace("/x", "/next"));
    try (Socket server = net.server()) {
      assertThat(head(server)).contains("/next");
    }
    assertThat(rest(client)).startsWith("HTTP/1.1 502");
  }

  @Test
  void aWebSocketBecomesATunnel() throws Exception {
    String upgrade = "Connection: Upgrade\r\nUpgrade: websocket\r\n\r\n";
    Socket client = net.client("GET /x HTTP/1.1\r\nHost: localhost\r\n" + upgrade);
    Socket server = net.server();
    assertThat(head(server)).endsWith(upgrade);
    send(server, "HTTP/1.1 101 Switching\r\n" + upgrade + "hello");
    assertThat(until(client, "hello")).endsWith(upgrade + "hello");
    send(client, "\u0081frame");
    assertThat(until(server, "frame")).isEqualTo("\u0081frame");
  }

  @Test
  void theGateHearsWhatTheTargetDid() throws Exception {
    Socket client = net.client(GET + GET);
    try (Socket server = net.server()) {
      head(server);
      send(server, "HTTP/1.1 400 No\r\nContent-Length: 4\r\n\r\nslow");
      head(server);
    }
    rest(client);
    assertThat(gate.heard).containsExactly("answered 400", "slow", "closed", "failed");
  }

  @Test
  void aRequestThatWaitsIsSentTurnedAwayOrGivenUp() throws Exception {
    gate.open = false;
    List<Socket> held = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      held.add(net.client(GET.replace("/x", "/" + i)));
      await().until(() -> gate.waiting.size() == held.size());
    }
    held.get(0).close();
    await().until(() -> gate.waiting.size() == 2);
    gate.next(Caller::send);
    assertThat(head(net.server())).contains("/v1/1 ");
    gate.next(caller -> caller.turnAway("paused", 7));
    assertThat(rest(held.get(2))).startsWith("HTTP/1.1 429").contains("Retry-After: 7", "paused");
  }

  @Test
  void aClientThatHasClosedItsEndIsAnsweredUntilTheTimeout() throws Exception {
    for (boolean answers : new boolean[] {true, false}) {
      Socket client = net.client(GET);
      Socket server = net.server();
      head(server);
      client.shutdownOutput();
      assertThat(rest(server)).isEmpty();
      if (answers) {
        send(server, EMPTY);
        assertThat(rest(client)).contains(" 204 ");
      } else {
        assertThatThrownBy(() -> rest(client)).isInstanceOf(SocketException.class);
      }
    }
  }

  @Test
  void headersForOneHopStayBehindAndARedirectComesBack() throws Exception {
    String hop = "TE: gzip\r\nConnection: Upgrade, HTTP2-Settings\r\nUpgrade: h2c\r\n";
    Socket client = net.client(GET.replace("\r\n\r\n", "\r\n" + hop + "HTTP2-Settings: A\r\n\r\n"));
    Socket server = net.server();
    assertThat(head(server)).endsWith("HTTP/1.1\r\nHost: " + net.farAddress() + "\r\n\r\n");
    send(server, "HTTP/1.1 307 Moved\r\nLocation: /v1/new\r\nContent-Length: 0\r\n\r\n");
    assertThat(head(client)).contains("Location: http://localhost/new\r\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "GET / HTTP/1.1|400",
        "GET / HTTP/1.1~Host: localhost~Host: localhost|400",
        "POST / HTTP/1.1~Host: localhost~Transfer-Encoding: gzip|400",
        "POST / HTTP/1.1~Host: localhost~Transfer-Encoding: chunked, gzip|400",
        "POST / HTTP/1.1~Host: localhost~Transfer-Encoding: chunked~Content-Length: 3|400",
        "POST / HTTP/1.1~Host: localhost~Content-Length: 2~Content-Length: 3|400",
        "GET /LONG HTTP/1.1~Host: localhost|414",
        "GET / HTTP/1.1~Host: localhost~A: LONG|431",
        "CONNECT localhost:443 HTTP/1.1~Host: localhost|501",
        "GET / HTTP/3.0~Host: localhost|505"
      })
  void whatCannotBeServedGetsItsStatusAndAReason(String head, int status) throws Exception {
    String request = (head + "~~").replace("~", "\r\n").replace("LONG", "x".repeat(70_000));
    assertThat(rest(net.client(request))).startsWith("HTTP/1.1 " + status).contains("headroom");
    assertThat(gate.heard).isEmpty();
  }

  @Test
  void http2IsToldInItsOwnFramesToUseHttp1() throws Exception {
    assertThat(rest(net.client("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n\0\0\0\4\0\0\0\0\0")))
        .matches("(?s)\0\0\0\4\0{7}.\7\0{12}\15headroom proxy: .*HTTP/1.1.*");
  }
}
