package org.headroom.admin.internal;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.common.HeldLocks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The server that a command is for, which is found through its data folder. */
final class ServerOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The server's data folder. Default: ${DEFAULT-VALUE}.")
  Path data = Path.of("headroom-data");

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "Where it listens, if not where DIR/url says.")
  @Nullable URI url;

  AdminClient connect() throws IOException {
    return connect(data, url, AdminClient.DEADLINE);
  }

  static AdminClient connect(Path data, @Nullable URI url, Duration deadline) throws IOException {
    if (url == null && !isLocked(data)) {
      throw new BadInputException(
          "no server runs on "
              + data
              + "; start one with 'headroom serve', or give the --data that it has");
    }
    if (url == null && !Files.exists(data.resolve("url"))) {
      throw new IOException("the server on " + data + " is still starting; try again in a moment");
    }
    URI base = url == null ? URI.create(Files.readString(data.resolve("url")).strip()) : url;
    if (!List.of("http", "https").contains(String.valueOf(base.getScheme()))
        || base.getHost() == null) {
      throw new BadInputException(
          base + " is not the address of a server; give one like http://127.0.0.1:8080");
    }
    return new AdminClient(
        base,
        Files.readString(data.resolve("token")).strip(),
        data.resolve("certificate.pem"),
        deadline);
  }

  /** Once a server is gone, anything may have its port, and must not be sent the token. */
  static boolean isLocked(Path data) throws IOException {
    if (HeldLocks.contains(data.resolve("lock"))) {
      return true;
    }
    try (FileChannel channel = FileChannel.open(data.resolve("lock"), StandardOpenOption.READ)) {
      return channel.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (NoSuchFileException e) {
      return false;
    }
  }
}
