package org.headroom.cli.transfer.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.cli.TextTable;
import org.headroom.cli.transfer.internal.Receiver.Receipt;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code headroom receive}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=receive")
@CommandLine.Command(
    description = "Accept transfers from 'headroom send', up to 256 at once.",
    footer =
        "%nTransfers are neither encrypted nor authenticated; beyond loopback, use a network or a tunnel that you trust.")
public final class ReceiveCommand implements Command {
  private static final int AT_ONCE = 256;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The TCP port; 0 takes a free one (default: 9000).")
  private int port = 9000;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Where to listen (default: 127.0.0.1).")
  private String bind = "127.0.0.1";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Store files here. Without it, only test data is accepted.")
  private @Nullable Path folder;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Exit after this many connections; 0 never does (default).")
  private int count;

  private final List<JsonFields> receipts = new CopyOnWriteArrayList<>();

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    BadInputException.requireBetween("--port", port, 0, 65_535);
    if (count < 0 || (console.json() && count == 0)) {
      throw new BadInputException(
          "--count must be 1 or more, and --json needs it; say how many transfers to wait for");
    }
    if (folder != null) {
      Files.createDirectories(folder);
    }
    Semaphore free = new Semaphore(AT_ONCE);
    try (ServerSocket server = listen()) {
      console.note("Receiving on " + bind + ":" + server.getLocalPort());
      for (int accepted = 0; count == 0 || accepted < count; accepted++) {
        free.acquire();
        Socket socket = server.accept();
        new Thread(() -> serve(socket, console, free), "headroom-receive").start();
      }
    }
    free.acquire(AT_ONCE);
    if (console.json()) {
      console.printJson(new JsonFields().put("transfers", receipts));
    }
    return receipts.size() == count ? 0 : 1;
  }

  private ServerSocket listen() {
    try {
      return new ServerSocket(port, AT_ONCE, InetAddress.getByName(bind));
    } catch (IOException e) {
      throw new BadInputException(
          "cannot listen on %s:%d: %s; choose another --bind or --port"
              .formatted(bind, port, e.getMessage()),
          e);
    }
  }

  private void serve(Socket socket, Console console, Semaphore free) {
    try (socket) {
      Receipt receipt = Receiver.receive(socket, folder);
      if (count > 0) {
        receipts.add(
            new JsonFields()
                .put("name", receipt.name())
                .put("bytes", receipt.bytes())
                .put("seconds", receipt.seconds()));
      }
      console.note(
          "%s: %d bytes in %s s"
              .formatted(receipt.name(), receipt.bytes(), TextTable.number(receipt.seconds())));
    } catch (IOException e) {
      String cause = e.getMessage() == null ? "it closed early" : e.getMessage();
      console.warn(
          "transfer from " + socket.getInetAddress().getHostAddress() + " failed: " + cause);
    } finally {
      free.release();
    }
  }
}
