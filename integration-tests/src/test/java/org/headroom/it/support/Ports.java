package org.headroom.it.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/** Ports of loopback, for processes that must be told theirs in advance. */
public final class Ports {
  private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

  private Ports() {}

  /**
   * A port that is free, as is the next, which a cluster's member takes too. Both are below those
   * that the system hands out by itself, so no other test's connection takes them meanwhile.
   */
  public static int free() {
    return new SplittableRandom()
        .ints(5_000, 16_000)
        .map(half -> 2 * half)
        .filter(port -> GIVEN.add(port) && isFree(port) && isFree(port + 1))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }
}
