package org.headroom.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.api.BadInputException;
import org.headroom.common.FolderLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The guards alone: nothing here makes a request. */
class ServerAccessTest {
  @Test
  void plainHttpToAnotherMachineNeedsTheOption() {
    assertThatThrownBy(parse("--server", "http://nas.invalid")::connection)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("in the clear");
    assertThatCode(parse("--server", "http://nas.invalid", "--insecure")::connection)
        .doesNotThrowAnyException();
  }

  /** As in Karaf, where all commands share one process. */
  @Test
  void aServerInThisProcessIsFoundUnderAnyNameOfItsFolder(@TempDir Path temp) throws IOException {
    Path data = Files.createDirectory(temp.resolve("data"));
    Path alias = Files.createSymbolicLink(temp.resolve("alias"), data);
    Files.writeString(data.resolve("url"), "http://127.0.0.1:1");
    ServerAccess access = new ServerAccess(alias, null);
    FolderLock lock = FolderLock.acquire(data).orElseThrow();
    try (lock) {
      assertThat(access.address()).hasPort(1);
      assertThat(FolderLock.acquire(alias)).isEmpty();
    }
    assertThatThrownBy(access::address).hasMessageContaining("no server runs");
  }

  private static ServerAccess parse(String... arguments) {
    return CommandLine.populateCommand(new ServerAccess(), arguments);
  }
}
