package org.headroom.cli.transfer.internal;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.headroom.common.Folders;
import org.jspecify.annotations.Nullable;

/** The receiving end of one connection. A file appears under its name only when it is whole. */
final class Receiver {
  /** Sent in place of a total, once everything is stored. */
  static final long DONE = -1;

  private static final int READ_TIMEOUT_MILLIS = 120_000;

  /** A finished transfer. */
  record Receipt(String name, long bytes, double seconds) {}

  private Receiver() {}

  static Receipt receive(Socket socket, @Nullable Path folder) throws IOException {
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(READ_TIMEOUT_MILLIS);
    DataInputStream in = new DataInputStream(socket.getInputStream());
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    TransferHeader header = TransferHeader.read(in);
    String refusal = refusal(header, folder);
    out.writeUTF(refusal);
    out.flush();
    if (!refusal.isEmpty()) {
      throw new IOException(refusal);
    }
    long start = System.nanoTime();
    long bytes =
        folder == null || header.size() == TransferHeader.TEST_DATA
            ? copy(in, OutputStream.nullOutputStream(), out, Long.MAX_VALUE)
            : store(header, folder, in, out);
    out.writeLong(DONE);
    out.flush();
    return new Receipt(header.name(), bytes, (System.nanoTime() - start) / 1e9);
  }

  private static String refusal(TransferHeader header, @Nullable Path folder) {
    if (header.size() == TransferHeader.TEST_DATA) {
      return "";
    }
    if (folder == null) {
      return "the receiver stores no files; start it with --out DIR";
    }
    if (!header.name().matches("(?!\\.{1,2}$)[^/\\\\:\\p{Cntrl}]{1,200}")) {
      return "the name must be a plain file name of at most 200 characters";
    }
    boolean taken = Files.exists(folder.resolve(header.name()), LinkOption.NOFOLLOW_LINKS);
    return taken
        ? "'" + header.name() + "' is there already; move it away, or rename the file"
        : "";
  }

  private static long store(
      TransferHeader header, Path folder, InputStream in, DataOutputStream out) throws IOException {
    Path part = Files.createTempFile(folder, ".headroom-", ".part");
    try {
      try (FileOutputStream file = new FileOutputStream(part.toFile())) {
        long bytes = copy(in, file, out, header.size());
        if (bytes != header.size()) {
          throw new IOException(
              "'%s' ended after %d of %d bytes, and was not kept"
                  .formatted(header.name(), bytes, header.size()));
        }
        file.getFD().sync();
      }
      Files.move(part, folder.resolve(header.name()));
      Folders.sync(folder);
      return header.size();
    } finally {
      Files.deleteIfExists(part);
    }
  }

  private static long copy(InputStream in, OutputStream sink, DataOutputStream totals, long most)
      throws IOException {
    byte[] buffer = new byte[1 << 18];
    long total = 0;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      total += read;
      if (total > most) {
        throw new IOException("the sender sent more than the " + most + " bytes that it announced");
      }
      sink.write(buffer, 0, read);
      totals.writeLong(total);
      totals.flush();
    }
    return total;
  }
}
