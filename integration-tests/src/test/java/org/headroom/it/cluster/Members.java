package org.headroom.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Ports;

/** Three members, each a JVM of its own. It ends every process that it started. */
final class Members implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(4);

  private final Path folder;
  private final List<String> addresses;
  private final Map<Integer, Process> running = new HashMap<>();
  private final List<Process> started = new ArrayList<>();

  /** Makes the cluster's files, and starts nothing. */
  Members(Path folder, List<String> addresses) {
    this.folder = folder;
    this.addresses = addresses;
    Headroom.run("cluster", "init", "--out", folder, "--members", String.join(",", addresses))
        .succeeded();
  }

  static List<String> onLoopback() {
    return Stream.generate(() -> "127.0.0.1:" + Ports.free()).limit(3).toList();
  }

  /** Many JVMs share the machine, so each gets a small heap and the cheapest collector. */
  static ProcessBuilder frugal(ProcessBuilder command) {
    return Headroom.withJavaOptions("-Xmx512m -XX:+UseSerialGC", command);
  }

  Path folder() {
    return folder;
  }

  Path config(int member) {
    return folder.resolve("member-" + member + ".properties");
  }

  String address(int member) {
    return addresses.get(member - 1);
  }

  void set(String line) throws IOException {
    for (Path file :
        List.of(config(1), config(2), config(3), folder.resolve("client.properties"))) {
      Files.writeString(file, line + "\n", StandardOpenOption.APPEND);
    }
  }

  /** Starts those that are not running, and waits until all are ready. */
  void up(int... members) throws IOException {
    for (int member : members) {
      if (!running.containsKey(member)) {
        start(member, Headroom.command("node", config(member)));
      }
    }
    for (int member : members) {
      awaitLog(member, "is ready");
    }
  }

  void start(int member, ProcessBuilder command) throws IOException {
    running.put(member, spawn(command, log(member)));
  }

  Process spawn(ProcessBuilder command, Path log) throws IOException {
    Process process =
        frugal(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    started.add(process);
    return process;
  }

  void awaitLog(int member, String words) {
    await().atMost(PATIENCE).untilAsserted(() -> assertThat(log(member)).content().contains(words));
  }

  Path log(int member) {
    return folder.resolve("member-" + member + ".log");
  }

  /** Freezes a member and kills it a moment later, so that what it is given next is under way. */
  CompletableFuture<Void> killAtWork(int member) {
    Headroom.finish(
            new ProcessBuilder(
                "sh", "-c", "kill -STOP " + Objects.requireNonNull(running.get(member)).pid()))
        .succeeded();
    return CompletableFuture.runAsync(
        () -> kill(member), CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS));
  }

  /** As {@code kill -9}. */
  void kill(int member) {
    Objects.requireNonNull(running.remove(member)).destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    started.forEach(process -> process.destroyForcibly().onExit().join());
  }
}
