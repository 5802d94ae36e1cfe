package org.headroom.cluster.internal.links;

import static org.headroom.controller.ValueCodec.readBytes;
import static org.headroom.controller.ValueCodec.writeBytes;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.headroom.controller.ValueCodec;

/** Runs a codec's writer or reader on an array. */
final class ByteArrays {
  /** Writes a whole message. */
  interface Content {
    void write(DataOutput out) throws IOException;
  }

  private ByteArrays() {}

  static byte[] of(Content content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      content.write(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static <T> T read(byte[] bytes, ValueCodec.Reader<T> reader) {
    try {
      return reader.read(new DataInputStream(new ByteArrayInputStream(bytes)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void writeInts(DataOutput out, int[] ints) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES * ints.length);
    buffer.asIntBuffer().put(ints);
    writeBytes(out, buffer.array());
  }

  static int[] readInts(DataInput in) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(readBytes(in));
    int[] ints = new int[buffer.limit() / Integer.BYTES];
    buffer.asIntBuffer().get(ints);
    return ints;
  }
}
