package org.headroom.client;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServerConnectionTest {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  /** The guard alone: no request is made. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://192.0.2.1:8080",
        "http://nas.invalid",
        "HTTP://127.0.0.1.invalid",
        "http://[2001:db8::1]"
      })
  void noTokenGoesInTheClearToAnotherMachine(URI server) {
    assertThatThrownBy(() -> FlowClient.joining(HTTP, server, "n", Flow.declared("f"), "token"))
        .hasMessageContaining("in the clear");
    assertThatThrownBy(() -> FlowClient.joined(HTTP, server, "n", "f", "token"))
        .hasMessageContaining("in the clear");
    assertThatCode(() -> ServerConnection.insecure(HTTP, server)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://127.0.0.1:8080",
        "http://localhost",
        "http://[::1]:1",
        "https://nas.invalid"
      })
  void thisMachineAndTlsNeedNoOption(URI server) {
    assertThatCode(() -> ServerConnection.to(HTTP, server)).doesNotThrowAnyException();
  }

  @Test
  void anUploadThatTheServerNeverReadsEndsAtTheDeadline() throws IOException {
    try (ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      ServerConnection server =
          ServerConnection.to(HTTP, URI.create("http://127.0.0.1:" + deaf.getLocalPort()));
      assertThatThrownBy(
              () ->
                  server.send(
                      "PUT",
                      List.of("plugins", "big"),
                      "token",
                      "text/plain",
                      new byte[16 << 20],
                      Duration.ofMillis(300)))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("timed out");
    }
  }
}
