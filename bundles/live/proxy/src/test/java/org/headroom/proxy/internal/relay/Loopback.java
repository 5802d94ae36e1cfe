package org.headroom.proxy.internal.relay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.headroom.client.Meter.Reading;
import org.headroom.proxy.internal.pacing.BaseDelays;
import org.headroom.proxy.internal.pacing.ByteLimiter;
import org.headroom.proxy.internal.pacing.Limiter;

/** One listener and a far end on loopback. A test plays both the program and the server. */
final class Loopback implements AutoCloseable {
  private static final int TIMEOUT_MILLIS = 30_000;

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final Transport transport;
  private final ServerSocket farEnd;
  final int port = freePort();

  // These count when the port is opened.
  Map<String, String> environment = Map.of();
  String password;

  Loopback(boolean epoll) throws IOException {
    transport = keep(new Transport(epoll));
    farEnd = keep(new ServerSocket(0, 2048, InetAddress.getByName("127.0.0.1")));
    farEnd.setSoTimeout(TIMEOUT_MILLIS);
  }

  static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      return probe.getLocalPort();
    }
  }

  ByteLimiter serveTunnels(boolean download, double bitsPerSecond) throws IOException {
    ByteLimiter limiter = new ByteLimiter(transport.loop(), download, 0.01, new BaseDelays());
    listen(new TunnelService(dialer(), limiter::attach));
    setRate(limiter, bitsPerSecond);
    return limiter;
  }

  ScriptedGate serveRequests(String target, Duration timeout, X509Certificate... trusted)
      throws IOException {
    ScriptedGate gate = new ScriptedGate(transport.loop());
    listen(new TargetService(dialer(trusted), gate, URI.create(target), timeout));
    return gate;
  }

  void setRate(Limiter limiter, double rate) {
    transport.loop().execute(() -> limiter.setRate(rate));
  }

  void begin(Limiter limiter) {
    transport.loop().submit(limiter::begin).syncUninterruptibly();
  }

  Reading read(Limiter limiter) {
    return transport.loop().submit(limiter::read).syncUninterruptibly().getNow();
  }

  int farPort() {
    return farEnd.getLocalPort();
  }

  String farAddress() {
    return "127.0.0.1:" + farPort();
  }

  /** Connects to the listener, and sends the text. */
  Socket client(String text) throws IOException {
    Socket socket = keep(new Socket("127.0.0.1", port));
    socket.setSoTimeout(TIMEOUT_MILLIS);
    send(socket, text);
    return socket;
  }

  /** The next connection that the proxy makes. */
  Socket server() throws IOException {
    Socket socket = keep(farEnd.accept());
    socket.setSoTimeout(TIMEOUT_MILLIS);
    return socket;
  }

  static void send(Socket socket, String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
  }

  static String until(Socket socket, String end) throws IOException {
    InputStream in = socket.getInputStream();
    StringBuilder text = new StringBuilder();
    while (text.indexOf(end) < 0) {
      int next = in.read();
      if (next < 0) {
        throw new IOException("it ended after: " + text);
      }
      text.append((char) next);
    }
    return text.toString();
  }

  static String head(Socket socket) throws IOException {
    return until(socket, "\r\n\r\n");
  }

  static String rest(Socket socket) throws IOException {
    return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
  }

  static void reset(Socket socket) throws IOException {
    socket.setSoLinger(true, 0);
    socket.close();
  }

  static <T> Future<T> background(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  @Override
  public void close() throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }

  private Dialer dialer(X509Certificate... trusted) {
    return new Dialer(transport, List.of(trusted), new UpstreamProxies(environment));
  }

  private void listen(Consumer<Client> service) throws IOException {
    keep(new Listener(transport, new InetSocketAddress("127.0.0.1", port)))
        .serve(service, password);
  }

  private <T extends AutoCloseable> T keep(T resource) {
    opened.push(resource);
    return resource;
  }
}
