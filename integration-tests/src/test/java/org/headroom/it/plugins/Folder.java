package org.headroom.it.plugins;

import static org.awaitility.Awaitility.await;
import static org.headroom.it.plugins.Container.call;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.headroom.it.support.Headroom;

/** A watched plugins folder. Its types belong to the container, so it is called by reflection. */
final class Folder implements AutoCloseable {
  /** Without the launcher, the records of System.Logger go to java.util.logging. */
  private static final Logger LOGGER = Logger.getLogger("org.headroom.plugins");

  final List<String> log = new CopyOnWriteArrayList<>();
  private final Handler handler =
      new StreamHandler() {
        @Override
        public synchronized void publish(LogRecord record) {
          log.add(record.getMessage());
        }
      };

  private final Path path;
  private final Object watched;

  Folder(Container container, Path path) {
    this.path = path;
    LOGGER.setUseParentHandlers(false);
    LOGGER.addHandler(handler);
    Object watcher = container.service("org.headroom.plugins.PluginWatcher");
    watched = call(watcher, "watch", path);
  }

  /** Polls quickly, and long enough for a busy machine. */
  static void until(Callable<Boolean> condition) {
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofMinutes(2))
        .until(condition);
  }

  /** Copies a file in as any other program would. */
  void write(String file, byte[] content) throws IOException {
    Files.write(path.resolve(file), content);
  }

  /** Moves a file in, and returns the one line that is logged about it. */
  String drop(String file, byte[] content) throws IOException {
    log.clear();
    Files.move(
        Files.write(path.resolve(".draft"), content), file(file), StandardCopyOption.ATOMIC_MOVE);
    until(() -> log.stream().anyMatch(line -> line.contains(file)));
    return log.stream().filter(line -> line.contains(file)).findFirst().orElseThrow();
  }

  Path file(String name) {
    return path.resolve(name);
  }

  void install(String file, byte[] content) {
    call(watched, "install", file, content);
  }

  int remove(String name) {
    return ((List<?>) call(watched, "remove", name)).size();
  }

  /** Each jar as its file and its state. */
  List<String> list() {
    JsonNode jars = Headroom.JSON.valueToTree(call(watched, "list"));
    return jars.valueStream()
        .map(jar -> jar.path("file").asText() + " " + jar.path("state").asText())
        .toList();
  }

  @Override
  public void close() {
    call(watched, "close");
    LOGGER.removeHandler(handler);
  }
}
