package org.headroom.proxy.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.headroom.api.BadInputException;
import org.headroom.common.AtomicFile;

/**
 * Gives each {@code headroom run} on a data folder a port, for as long as its {@link RunLease}
 * stays connected. All flows are then in one process, where those of a quota are spaced together.
 */
final class RunHost implements AutoCloseable {
  /** The file with this host's port, the secret that it asks for, and the one that it shows. */
  static final String CONTACT = "run";

  static final String IGNORED = "ignored the proxy";

  private static final System.Logger LOG = System.getLogger(RunHost.class.getName());

  /** The next command of a script finds the proxy still up. */
  private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(15);

  private final ServerSocket door = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
  private final String asked = UUID.randomUUID().toString();
  private final String shown = UUID.randomUUID().toString();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger leases = new AtomicInteger();
  private final Supplier<RunPort> ports;
  private volatile long usedAt = System.nanoTime();

  RunHost(Path data, Supplier<RunPort> ports) throws IOException {
    this.ports = ports;
    String contact = door.getLocalPort() + "\n" + asked + "\n" + shown + "\n";
    AtomicFile.writePrivate(data.resolve(CONTACT), AtomicFile.text(contact));
    threads.execute(this::accept);
  }

  /** Once it is idle, it takes no more commands. */
  boolean retireIfIdle() {
    return System.nanoTime() - usedAt > LINGER_NANOS && leases.compareAndSet(0, Integer.MIN_VALUE);
  }

  @Override
  public void close() throws IOException {
    door.close();
    threads.shutdownNow();
  }

  private void accept() {
    while (!door.isClosed()) {
      try {
        Socket lease = door.accept();
        threads.execute(() -> serve(lease));
      } catch (IOException e) {
        LOG.log(Level.DEBUG, "no command was accepted", e);
      }
    }
  }

  private void serve(Socket lease) {
    boolean open = leases.getAndIncrement() >= 0;
    try (lease;
        RunPort port = ports.get()) {
      DataInputStream in = new DataInputStream(lease.getInputStream());
      DataOutputStream out = new DataOutputStream(lease.getOutputStream());
      lease.setSoTimeout(30_000);
      if (!open || !MessageDigest.isEqual(in.readUTF().getBytes(UTF_8), asked.getBytes(UTF_8))) {
        return;
      }
      out.writeUTF(shown);
      Map<String, String> wishes = new HashMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        String[] wish = in.readUTF().split("=", 2);
        wishes.put(wish[0], wish[1]);
      }
      try {
        out.writeUTF(String.valueOf(port.open(wishes)));
      } catch (BadInputException | IOException e) {
        out.writeUTF(String.valueOf(e.getMessage()));
        return;
      }
      lease.setSoTimeout(0);
      in.readAllBytes();
      usedAt = System.nanoTime();
      out.writeUTF(port.summary());
      port.drain();
    } catch (IOException | InterruptedException e) {
      LOG.log(Level.DEBUG, "a command's lease broke off", e);
    } finally {
      leases.decrementAndGet();
    }
  }
}
