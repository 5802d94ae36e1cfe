package org.headroom.proxy.internal.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;
import static org.headroom.proxy.internal.relay.Loopback.background;
import static org.headroom.proxy.internal.relay.Loopback.head;
import static org.headroom.proxy.internal.relay.Loopback.reset;
import static org.headroom.proxy.internal.relay.Loopback.rest;
import static org.headroom.proxy.internal.relay.Loopback.send;
import static org.headroom.proxy.internal.relay.Loopback.until;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.headroom.proxy.internal.pacing.ByteLimiter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

@ParameterizedClass
@CsvSource({"true,false", "true,true", "false,false", "false,true"})
class TunnelTest {
  private final boolean download;
  private final Loopback net;
  private final ByteLimiter limiter;

  TunnelTest(boolean epoll, boolean download) throws IOException {
    assumeTrue(!epoll || Transport.hasEpoll());
    this.download = download;
    net = new Loopback(epoll);
    limiter = net.serveTunnels(download, 1e9);
  }

  @AfterEach
  void close() throws Exception {
    net.close();
  }

  @Test
  void bytesArriveUnchangedAndEachSideClosesInItsOwnTime() throws Exception {
    byte[] data = new byte[5_000_003];
    new Random(1).nextBytes(data);
    Socket client = connect();
    Socket server = net.server();
    for (List<Socket> way : List.of(List.of(client, server), List.of(server, client))) {
      Future<byte[]> received = background(way.get(1).getInputStream()::readAllBytes);
      way.get(0).getOutputStream().write(data);
      way.get(0).shutdownOutput();
      assertThat(received.get()).isEqualTo(data);
    }
  }

  @Test
  void aClientNeedNotWaitForTheHandshake() throws Exception {
    String connect = "CONNECT localhost:" + net.farPort() + " HTTP/1.1\r\n\r\n";
    for (String handshake : List.of(connect, socks(1, net.farPort()))) {
      Socket client = net.client(handshake + "GET early\r\n\u00ff");
      client.shutdownOutput();
      try (Socket server = net.server()) {
        assertThat(rest(server)).isEqualTo("GET early\r\n\u00ff");
        send(server, "late");
      }
      assertThat(rest(client)).endsWith("late");
    }
  }

  @Test
  void aResetIsPassedOnEitherWay() throws Exception {
    for (boolean byServer : new boolean[] {true, false}) {
      Socket client = connect();
      Socket server = net.server();
      Socket other = byServer ? client : server;
      send(byServer ? server : client, "last words");
      until(other, "last words");
      reset(byServer ? server : client);
      assertThatThrownBy(() -> rest(other)).isInstanceOf(SocketException.class);
    }
  }

  @Test
  void aWriterWhosePeerHasGoneGetsAnError() throws Exception {
    Socket client = connect();
    net.server().close();
    assertThatThrownBy(
            () -> {
              for (int megabyte = 0; megabyte < 200; megabyte++) {
                client.getOutputStream().write(new byte[1 << 20]);
              }
            })
        .isInstanceOf(SocketException.class);
  }

  @Test
  void refusalsAreReportedInEachProtocol() throws Exception {
    int closed = Loopback.freePort();
    assertThat(rest(net.client(socks(1, closed)))).startsWith("\5\0\5\5");
    assertThat(rest(net.client(socks(2, net.farPort())))).startsWith("\5\0\5\7");
    assertThat(rest(net.client("\4\1\0\1\177\0\0\1\0"))).isEqualTo("\0\133\0\0\0\0\0\0");
    assertThat(rest(net.client("\5\1\2"))).isEqualTo("\5\u00ff");
    assertThat(rest(net.client("CONNECT 127.0.0.1:" + closed + " HTTP/1.1\r\n\r\n")))
        .startsWith("HTTP/1.1 502")
        .contains("refused");
    for (String bad : List.of("CONNECT a:99999 HTTP/1.1", "GET / HTTP/1.1", "nonsense")) {
      assertThat(rest(net.client(bad + "\r\n\r\n"))).contains(" 400 ");
    }
  }

  @Test
  void plainHttpLosesOnlyTheHeadersForTheProxy() throws Exception {
    Socket client =
        net.client(
            "PUT http://u:p@%s/a%%2F..//b?q=|\u00c3\u00a9 HTTP/1.1\r\nHost: h\r\nProxy-Authorization: x\r\n"
                    .formatted(net.farAddress())
                + "Connection: Content-Length, X-Hop\r\nX-Hop: 1\r\nAuthorization: y\r\nContent-Length: 2\r\n\r\nhi");
    Socket server = net.server();
    assertThat(until(server, "hi"))
        .isEqualTo(
            "PUT /a%2F..//b?q=|%C3%A9 HTTP/1.1\r\nHost: h\r\nAuthorization: y\r\nContent-Length: 2\r\n\r\nhi");
    String response = "HTTP/1.1 200 Fine\r\nContent-Length: 2\r\n\r\nho";
    send(server, response);
    assertThat(until(client, "ho")).isEqualTo(response);
  }

  @Test
  void connectionsShareTheRateEvenlyAndTheReadingIsWhatArrived() throws Exception {
    net.setRate(limiter, 8e6);
    AtomicLongArray received = new AtomicLongArray(3);
    List<Future<?>> copies = new ArrayList<>();
    for (int i = 0; i < received.length(); i++) {
      int number = i;
      Socket client = connect();
      Socket server = net.server();
      copies.add(background(() -> flood(download ? server : client)));
      copies.add(background(() -> count(download ? client : server, received, number)));
    }
    // A download's first buffer fills at once, whatever the rate.
    await()
        .atMost(Duration.ofSeconds(30))
        .until(() -> IntStream.range(0, 3).allMatch(i -> received.get(i) > 300_000));
    net.read(limiter); // The round in which a transfer starts is not reported.
    long[] before = {received.get(0), received.get(1), received.get(2)};
    long start = System.nanoTime();
    net.begin(limiter);
    Thread.sleep(1000);
    double reported = net.read(limiter).bitsPerSecond();
    double seconds = (System.nanoTime() - start) / 1e9;
    double[] rates = new double[3];
    for (int i = 0; i < 3; i++) {
      rates[i] = 8 * (received.get(i) - before[i]) / seconds;
    }
    double total = rates[0] + rates[1] + rates[2];
    assertThat(copies).noneMatch(Future::isDone);
    assertThat(total).isBetween(1e6, 10e6);
    for (double rate : rates) {
      assertThat(rate).isCloseTo(total / 3, withinPercentage(25));
    }
    assertThat(reported).isCloseTo(total, withinPercentage(25));
  }

  @Test
  void connectionsPastTheLimitWaitForAPlace() throws Exception {
    assumeTrue(download);
    Socket first = net.client("");
    for (int i = 1; i < Listener.MAX_CONNECTIONS; i++) {
      net.client("");
    }
    Socket waiting = net.client("\5\1\0");
    waiting.setSoTimeout(300);
    assertThatThrownBy(waiting.getInputStream()::read).isInstanceOf(SocketTimeoutException.class);
    first.close();
    waiting.setSoTimeout(30_000);
    assertThat(until(waiting, "\0")).isEqualTo("\5\0");
  }

  private Socket connect() throws IOException {
    Socket client = net.client("CONNECT " + net.farAddress() + " HTTP/1.1\r\n\r\n");
    assertThat(head(client)).startsWith("HTTP/1.1 200");
    return client;
  }

  private static String socks(int command, int port) {
    return "\5\1\0\5"
        + (char) command
        + "\0\1\177\0\0\1"
        + (char) (port >> 8)
        + (char) (port & 255);
  }

  private static Void flood(Socket socket) throws IOException {
    while (true) {
      socket.getOutputStream().write(new byte[1 << 16]);
    }
  }

  private static int count(Socket socket, AtomicLongArray totals, int index) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int read = 0; read >= 0; read = socket.getInputStream().read(buffer)) {
      totals.addAndGet(index, read);
    }
    return index;
  }
}
