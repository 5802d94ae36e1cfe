package org.headroom.cli.transfer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.headroom.client.Pacer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransferTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1_000_003})
  void aFileArrivesWhole(int size) throws Exception {
    byte[] data = new byte[size];
    new Random(size).nextBytes(data);
    send(new TransferHeader("a file", size), data);
    assertThat(folder.resolve("a file")).hasBinaryContent(data);
  }

  @Test
  void aFileCutShortIsNotKeptAndTheSenderIsTold() {
    assertThatThrownBy(() -> send(new TransferHeader("cut", 10), new byte[5]))
        .hasMessageContaining("send again");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"../up", "..", "a/b", "a\\b", "", "taken"})
  void aNameCannotLeaveTheFolderOrReplaceAFile(String name) throws IOException {
    Files.writeString(folder.resolve("taken"), "mine");
    assertThatThrownBy(() -> send(new TransferHeader(name, 1), new byte[1]))
        .hasMessageContaining("it refused");
    assertThat(folder.resolve("taken")).hasContent("mine");
  }

  private void send(TransferHeader header, byte[] data) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Thread receiver =
          new Thread(
              new FutureTask<>(
                  () -> {
                    try (Socket socket = server.accept()) {
                      return Receiver.receive(socket, folder);
                    }
                  }));
      receiver.start();
      PathMeter meter = new PathMeter(System::nanoTime, 10_000_000);
      try (Sender sender =
          new Sender((InetSocketAddress) server.getLocalSocketAddress(), header, meter)) {
        sender.send(new ByteArrayInputStream(data), new Pacer(1e9), () -> true);
      } finally {
        receiver.join();
      }
    }
  }
}
