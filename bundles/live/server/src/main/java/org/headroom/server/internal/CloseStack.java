package org.headroom.server.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/** What a server has opened. It is closed once, last first, by whichever thread comes first. */
final class CloseStack implements AutoCloseable {
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final Consumer<String> log;
  private final CountDownLatch closed = new CountDownLatch(1);

  CloseStack(Consumer<String> log) {
    this.log = log;
  }

  synchronized <T extends AutoCloseable> T add(T resource) {
    opened.push(resource);
    return resource;
  }

  void awaitClosing() throws InterruptedException {
    closed.await();
  }

  @Override
  public synchronized void close() {
    while (!opened.isEmpty()) {
      try {
        opened.pop().close();
      } catch (Exception e) {
        log.accept("while stopping: " + e);
      }
    }
    closed.countDown();
  }
}
