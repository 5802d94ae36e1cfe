package org.headroom.inference.feedback.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.CRC32C;

/** Writes an inference's saved state, bit for bit, with a checksum at its end. */
public final class StateOutput {
  private ByteBuffer buffer;

  /** A good guess of the size spares growing the buffer. */
  public StateOutput(int expectedSize) {
    buffer = ByteBuffer.allocate(expectedSize + expectedSize / 16);
  }

  public void whole(long value) {
    room(Long.BYTES).putLong(value);
  }

  public void doubles(double... values) {
    whole(values.length);
    room(Double.BYTES * values.length).asDoubleBuffer().put(values);
    buffer.position(buffer.position() + Double.BYTES * values.length);
  }

  public void floats(float[] values) {
    whole(values.length);
    room(Float.BYTES * values.length).asFloatBuffer().put(values);
    buffer.position(buffer.position() + Float.BYTES * values.length);
  }

  void bits(BitSet bits) {
    byte[] bytes = bits.toByteArray();
    whole(bytes.length);
    room(bytes.length).put(bytes);
  }

  public byte[] toBytes() {
    CRC32C checksum = new CRC32C();
    checksum.update(buffer.array(), 0, buffer.position());
    whole(checksum.getValue());
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = ByteBuffer.allocate(2 * (buffer.position() + bytes)).put(buffer.flip());
    }
    return buffer;
  }
}
