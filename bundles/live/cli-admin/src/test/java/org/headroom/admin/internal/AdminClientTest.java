package org.headroom.admin.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class AdminClientTest {
  @Test
  void anUploadThatTheServerNeverReadsEndsAtTheDeadline() throws IOException {
    try (ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      URI address = URI.create("http://127.0.0.1:" + deaf.getLocalPort());
      AdminClient client = new AdminClient(address, "token", Path.of(""), Duration.ofMillis(300));
      assertThatThrownBy(
              () ->
                  client.putFile(new byte[16 << 20], "application/java-archive", "plugins", "big"))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("did not answer within the deadline");
    }
  }
}
