package org.headroom.proxy.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import picocli.CommandLine;

/**
 * Runs {@code headroom serve} on a thread of this process. The proxy then reaches it as it would
 * one on another machine, so there is one way to steer, and one data folder for all commands.
 */
final class EmbeddedServer {
  private EmbeddedServer() {}

  /**
   * Returns what {@code serve --json} prints once it is ready. The server stops when the container
   * takes the command back.
   */
  static JsonNode start(Command serve, List<String> options, Console console)
      throws IOException, InterruptedException, ExecutionException {
    new CommandLine(serve).setExpandAtFiles(false).parseArgs(options.toArray(String[]::new));
    CompletableFuture<String> announcement = new CompletableFuture<>();
    StringWriter out =
        new StringWriter() {
          @Override
          public void flush() {
            if (toString().strip().endsWith("}")) {
              announcement.complete(toString());
            }
          }
        };
    Console quiet =
        new Console(
            new PrintWriter(out), console.err(), true, console.verbose(), console.plugins());
    Runnable run =
        () -> {
          try {
            serve.run(quiet);
            announcement.completeExceptionally(new IOException("the controller stopped at once"));
          } catch (Exception | LinkageError e) {
            announcement.completeExceptionally(e);
          }
        };
    Thread thread = new Thread(run, "headroom-server");
    thread.setDaemon(true);
    thread.start();
    return new ObjectMapper().readTree(announcement.get());
  }
}
