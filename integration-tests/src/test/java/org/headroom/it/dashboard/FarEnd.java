package org.headroom.it.dashboard;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** An API and a sink of bytes that count what they receive, and programs that keep them busy. */
final class FarEnd implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  final AtomicLong requests = new AtomicLong();
  final AtomicLong refusals = new AtomicLong();
  final AtomicLong bits = new AtomicLong();

  /** From now on, the API asks for a pause of an hour. */
  volatile boolean exhausted;

  private final HttpServer api = HttpServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
  private final ServerSocket sink = new ServerSocket(0, 10, LOOPBACK);
  private final ExecutorService threads = Executors.newCachedThreadPool();

  FarEnd() throws IOException {
    api.createContext("/", this::answer);
    api.start();
    repeat(Duration.ZERO, this::drain);
  }

  String url() {
    return "http://127.0.0.1:" + api.getAddress().getPort();
  }

  /** Calls the API through a port, one request at a time, and so uses less than a large grant. */
  void call(int port) {
    repeat(
        Duration.ofMillis(40),
        () -> {
          URI url = URI.create("http://127.0.0.1:" + port + "/");
          return ((HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY)).getResponseCode();
        });
  }

  /** Sends through a tunnel as fast as it is let. */
  void upload(int port) {
    repeat(
        Duration.ofMillis(200),
        () -> {
          try (Socket socket =
              new Socket(new Proxy(Proxy.Type.SOCKS, new InetSocketAddress(LOOPBACK, port)))) {
            socket.connect(sink.getLocalSocketAddress());
            OutputStream out = socket.getOutputStream();
            while (!threads.isShutdown()) {
              out.write(new byte[8192]);
            }
            return true;
          }
        });
  }

  @Override
  public void close() throws IOException {
    threads.shutdown();
    sink.close();
    api.stop(0);
  }

  private void answer(HttpExchange call) throws IOException {
    boolean refused = exhausted;
    (refused ? refusals : requests).incrementAndGet();
    if (refused) {
      call.getResponseHeaders().add("Retry-After", "3600");
    }
    call.sendResponseHeaders(refused ? 429 : 204, -1);
    call.close();
  }

  private boolean drain() throws IOException {
    try (Socket socket = sink.accept()) {
      InputStream in = socket.getInputStream();
      byte[] buffer = new byte[8192];
      for (int read; (read = in.read(buffer)) > 0; ) {
        bits.addAndGet(8L * read);
      }
      return true;
    }
  }

  private void repeat(Duration pause, Callable<?> work) {
    threads.execute(
        () -> {
          while (!threads.isShutdown()) {
            try {
              work.call();
            } catch (Exception e) {
              // The proxy is away for now, and a program would try again.
            }
            LockSupport.parkNanos(pause.toNanos());
          }
        });
  }
}
