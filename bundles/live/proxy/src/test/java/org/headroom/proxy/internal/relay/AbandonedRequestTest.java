package org.headroom.proxy.internal.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.headroom.proxy.internal.relay.Loopback.background;
import static org.headroom.proxy.internal.relay.Loopback.head;
import static org.headroom.proxy.internal.relay.Loopback.send;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import org.headroom.proxy.internal.pacing.RequestGate.Caller;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A request that waits for its turn goes out only if its client is still there. */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class AbandonedRequestTest {
  private final Loopback net;
  private final ScriptedGate gate;

  AbandonedRequestTest(boolean epoll) throws IOException {
    assumeTrue(!epoll || Transport.hasEpoll());
    net = new Loopback(epoll);
    gate = net.serveRequests("http://" + net.farAddress(), Duration.ofSeconds(30));
    gate.open = false;
  }

  @AfterEach
  void close() throws Exception {
    net.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10, 150_000})
  void itLeavesTheQueueWhenItsClientCloses(int bytes) throws Exception {
    post(bytes).close();
    await().until(gate.waiting::isEmpty);
    assertThat(gate.heard).containsExactly("closed");
  }

  @ParameterizedTest
  @ValueSource(ints = {700_000, 20_000_000})
  void noByteIsSentIfTheCloseLiesBehindTheBody(int bytes) throws Exception {
    post(bytes).close();
    gate.next(Caller::send);
    assertThatThrownBy(() -> net.server().getInputStream().read())
        .isInstanceOf(SocketException.class);
    await().until(() -> gate.heard.contains("closed"));
  }

  @Test
  void aLargeOneWhoseClientWaitsArrivesWholeAndSoDoesItsAnswer() throws Exception {
    Socket client = post(20_000_000);
    gate.next(Caller::send);
    Socket server = net.server();
    head(server);
    assertThat(server.getInputStream().readNBytes(20_000_000)).hasSize(20_000_000);
    String answer = "HTTP/1.1 204 No Content\r\n\r\n";
    send(server, answer);
    assertThat(head(client)).isEqualTo(answer);
  }

  /** Returns when the request has waited for a while. */
  private Socket post(int bytes) throws Exception {
    Socket client =
        net.client("POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + bytes + "\r\n\r\n");
    background(
        () -> {
          client.getOutputStream().write(new byte[bytes]);
          return null;
        });
    await().pollDelay(Duration.ofMillis(100)).until(() -> gate.waiting.size() == 1);
    return client;
  }
}
