package org.headroom.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.headroom.it.support.Headroom;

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

  /** Addresses whose two ports are free, and below those that the system hands out by itself. */
  static List<String> onLoopback() {
    return new SplittableRandom()
        .ints(10_000, 15_000)
        .distinct()
        .map(half -> 2 * half)
        .filter(port -> isFree(port) && isFree(port + 1))
        .limit(3)
        .mapToObj(port -> "127.0.0.1:" + port)
        .toList();
  }

  /** Many JVMs share the machine, and none runs for long enough to gain from a second compiler. */
  static ProcessBuilder frugal(ProcessBuilder command) {
    command.environment().put("JAVA_OPTS", "-Xmx512m -XX:TieredStopAtLevel=1");
    return command;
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

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }
}
