package org.headroom.it.netns;

import com.netflix.concurrency.limits.Limiter;
import com.netflix.concurrency.limits.limit.AIMDLimit;
import com.netflix.concurrency.limits.limiter.BlockingLimiter;
import com.netflix.concurrency.limits.limiter.SimpleLimiter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;

/** Workers that call one URL as fast as their way of holding back allows. */
final class GreedyClient {
  /** How the client reacts to refusals by itself. */
  enum Restraint {
    NONE,
    /** Each worker sleeps up to 0.1 s, doubled for each refusal in a row up to 12.8 s. */
    BACK_OFF,
    /** Netflix's AIMD limit on the requests under way, which is the one that reacts to refusals. */
    CONCURRENCY_LIMIT
  }

  private static final int WORKERS = 8;

  final AtomicLong accepted = new AtomicLong();
  final AtomicLong refused = new AtomicLong();
  private final URI url;
  private final Restraint restraint;
  private final Limiter<Void> limiter =
      BlockingLimiter.wrap(
          SimpleLimiter.newBuilder()
              .limit(
                  AIMDLimit.newBuilder()
                      .initialLimit(WORKERS)
                      .minLimit(1)
                      .maxLimit(WORKERS)
                      .build())
              .build());
  private final List<Thread> workers = new ArrayList<>();

  GreedyClient(String url, Restraint restraint, long seed) {
    this.url = URI.create(url);
    this.restraint = restraint;
    Random seeds = new Random(seed);
    for (int i = 0; i < WORKERS; i++) {
      Random random = new Random(seeds.nextLong());
      workers.add(new Thread(() -> work(random)));
    }
    workers.forEach(Thread::start);
  }

  /** Returns the status. The JDK keeps the connection for the next call. */
  private static int get(URI url) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
    int status = connection.getResponseCode();
    try (InputStream body =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      body.readAllBytes();
    }
    return status;
  }

  void stop() throws InterruptedException {
    workers.forEach(Thread::interrupt);
    for (Thread worker : workers) {
      worker.join();
    }
  }

  private void work(Random random) {
    try {
      for (int inARow = 0; !Thread.currentThread().isInterrupted(); ) {
        inARow = call() ? 0 : inARow + 1;
        if (restraint == Restraint.BACK_OFF && inARow > 0) {
          Thread.sleep(random.nextInt(100 << Math.min(7, inARow - 1)));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean call() throws IOException, InterruptedException {
    Limiter.Listener permit =
        restraint == Restraint.CONCURRENCY_LIMIT
            ? limiter.acquire(null).orElseThrow(InterruptedException::new)
            : null;
    boolean ok = get(url) == 200;
    (ok ? accepted : refused).incrementAndGet();
    if (permit != null && ok) {
      permit.onSuccess();
    } else if (permit != null) {
      permit.onDropped();
    }
    return ok;
  }
}
