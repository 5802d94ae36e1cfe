package org.headroom.cli.transfer.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * What opens a transfer. The receiver answers with a text: empty to accept, else why it refuses.
 *
 * @param size in bytes, or {@link #TEST_DATA} for test data of no fixed length, which is never
 *     stored
 */
record TransferHeader(String name, long size) {
  static final long TEST_DATA = -1;

  /** "HDR" and the protocol's version. */
  private static final int MAGIC = 0x48445201;

  static TransferHeader read(DataInputStream in) throws IOException {
    if (in.readInt() != MAGIC) {
      throw new IOException("that is not 'headroom send'");
    }
    return new TransferHeader(in.readUTF(), in.readLong());
  }

  void write(DataOutputStream out) throws IOException {
    out.writeInt(MAGIC);
    out.writeUTF(name);
    out.writeLong(size);
    out.flush();
  }
}
