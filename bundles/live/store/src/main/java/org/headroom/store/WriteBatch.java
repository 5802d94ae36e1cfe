package org.headroom.store;

import java.io.ByteArrayOutputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes that take effect together or not at all. */
final class WriteBatch {
  /** Writes one value. */
  interface Content {
    void write(DataOutput out) throws IOException;
  }

  /** Spares a copy of a value that ends in one large write, which fills the buffer exactly. */
  private static final class Buffer extends ByteArrayOutputStream {
    byte[] finish() {
      return count == buf.length ? buf : toByteArray();
    }
  }

  final Map<String, byte[]> puts = new LinkedHashMap<>();
  final List<String> removals = new ArrayList<>();
  final List<Runnable> afterWrite = new ArrayList<>();

  /** A key whose order is that of the number. */
  static String key(String prefix, long number) {
    return prefix + HexFormat.of().toHexDigits(number);
  }

  static long number(String key) {
    try {
      return HexFormat.fromHexDigitsToLong(key, key.length() - 16, key.length());
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      String cure = "restore the data folder from a backup";
      throw new StoreException(
          "the store cannot be read: its key " + key + " is damaged; " + cure, e);
    }
  }

  /** Returns the size of the value in bytes. */
  int put(String key, Content content) {
    Buffer bytes = new Buffer();
    try {
      content.write(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    puts.put(key, bytes.finish());
    return bytes.size();
  }

  void remove(String key) {
    removals.add(key);
  }

  /** For the copies in memory, which must not change if the write fails. */
  void afterWrite(Runnable update) {
    afterWrite.add(update);
  }
}
