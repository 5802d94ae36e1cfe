package org.headroom.cli.transfer.internal;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.headroom.client.Pacer;
import org.headroom.common.TimedCall;
import org.jspecify.annotations.Nullable;

/** The sending end of one connection. */
final class Sender implements AutoCloseable {
  private static final int CONNECT_MILLIS = 10_000;
  private static final int READ_TIMEOUT_MILLIS = 120_000;
  private static final int MIN_WRITE_BYTES = 1400;
  private static final int MAX_WRITE_BYTES = 1 << 18;
  private static final double SECONDS_PER_WRITE = 0.004;

  private final Socket socket = new Socket();
  private final PathMeter meter;

  private final Thread ackReader;
  private volatile @Nullable IOException failure;

  /** Connects, and returns once the receiver has accepted the transfer. */
  Sender(InetSocketAddress receiver, TransferHeader header, PathMeter meter) throws IOException {
    this.meter = meter;
    try {
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(READ_TIMEOUT_MILLIS);
      socket.connect(receiver, CONNECT_MILLIS);
      DataInputStream answers =
          new DataInputStream(new BufferedInputStream(socket.getInputStream()));
      long asked = System.nanoTime();
      header.write(new DataOutputStream(new BufferedOutputStream(socket.getOutputStream())));
      String refusal = answers.readUTF();
      if (!refusal.isEmpty()) {
        throw new IOException("it refused: " + refusal);
      }
      meter.handshake(System.nanoTime() - asked);
      ackReader =
          TimedCall.daemon("headroom-acknowledgements", () -> readAcknowledgements(answers));
      ackReader.start();
    } catch (IOException e) {
      socket.close();
      throw new IOException(
          "cannot send to 'headroom receive' at %s:%d: %s"
              .formatted(receiver.getHostString(), receiver.getPort(), e.getMessage()),
          e);
    }
  }

  /** Sends until the data or the time ends, and returns once the receiver has all that was sent. */
  void send(InputStream data, @Nullable Pacer pacer, BooleanSupplier timeLeft)
      throws IOException, InterruptedException {
    byte[] buffer = new byte[MAX_WRITE_BYTES];
    long sent = 0;
    while (timeLeft.getAsBoolean() && ackReader.isAlive()) {
      double due = pacer == null ? 16_384 : pacer.rate() * SECONDS_PER_WRITE / 8;
      int size = (int) Math.max(MIN_WRITE_BYTES, Math.min(MAX_WRITE_BYTES, due));
      long start = System.nanoTime();
      if (pacer != null && meter.isBackedUp(pacer.rate())) {
        Thread.sleep(2);
        meter.blocked(System.nanoTime() - start);
        continue;
      }
      long wait = pacer == null ? 0 : pacer.tryAcquire(size);
      if (wait > 0) {
        TimeUnit.NANOSECONDS.sleep(Math.min(wait, 20_000_000));
        continue;
      }
      int read = data.readNBytes(buffer, 0, size);
      if (read == 0) {
        break;
      }
      long ready = System.nanoTime();
      meter.starved(ready - start);
      meter.wrote(read);
      socket.getOutputStream().write(buffer, 0, read);
      // A write that takes longer than it stands for has met a full socket.
      long writing = System.nanoTime() - ready;
      meter.blocked(writing > SECONDS_PER_WRITE * 1e9 ? writing : 0);
      sent += read;
    }
    socket.shutdownOutput();
    ackReader.join();
    if (failure != null || meter.acknowledged() != sent) {
      throw new IOException(
          "the receiver confirmed %d of %d bytes and then stopped; send again"
              .formatted(meter.acknowledged(), sent),
          failure);
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private void readAcknowledgements(DataInputStream answers) {
    try {
      for (long total = answers.readLong(); total != Receiver.DONE; total = answers.readLong()) {
        meter.acknowledge(total);
      }
    } catch (IOException e) {
      failure = e;
    }
  }
}
