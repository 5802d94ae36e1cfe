package org.headroom.server.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.server.ListenAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The guard alone: nothing here opens a socket. */
class ListenAddressTest {
  @Test
  void loopbackNeedsNoFlag() {
    assertThat(parse().address(false).getAddress().getHostAddress()).isEqualTo("127.0.0.1");
    assertThat(parse("--bind", "::1").address(false).getAddress().isLoopbackAddress()).isTrue();
  }

  @Test
  void anyOtherAddressNeedsTlsOrTheFlag() {
    for (String address : List.of("0.0.0.0", "::", "192.0.2.1")) {
      assertThatThrownBy(() -> parse("--bind", address).address(false))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("--insecure");
      assertThat(parse("--bind", address).address(true).getAddress().isLoopbackAddress()).isFalse();
      assertThat(
              parse("--bind", address, "--keystore", "keys.p12")
                  .address(false)
                  .getAddress()
                  .isLoopbackAddress())
          .isFalse();
    }
  }

  @Test
  void aKeystoreThatDoesNotOpenIsRefused(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("keys.p12"), "text");
    assertThatThrownBy(() -> ServerKeyStore.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("PKCS #12");
  }

  private static ListenAddress parse(String... arguments) {
    return CommandLine.populateCommand(new ListenAddress(), arguments);
  }
}
