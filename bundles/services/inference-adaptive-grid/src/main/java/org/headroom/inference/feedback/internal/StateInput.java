package org.headroom.inference.feedback.internal;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Optional;
import java.util.zip.CRC32C;

/** Reads what a {@link StateOutput} wrote. */
public final class StateInput {
  private final ByteBuffer buffer;

  private StateInput(ByteBuffer buffer) {
    this.buffer = buffer;
  }

  /** Empty if the bytes are damaged, or were written by something else. */
  public static Optional<StateInput> of(byte[] bytes) {
    int length = bytes.length - Long.BYTES;
    if (length < Long.BYTES) {
      return Optional.empty();
    }
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, length);
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    return buffer.getLong(length) == checksum.getValue()
        ? Optional.of(new StateInput(buffer))
        : Optional.empty();
  }

  public long whole() {
    return buffer.getLong();
  }

  public double[] doubles() {
    double[] values = new double[(int) whole()];
    buffer.asDoubleBuffer().get(values);
    buffer.position(buffer.position() + Double.BYTES * values.length);
    return values;
  }

  /** Reads into an array whose length is known. */
  public void doubles(double[] into) {
    System.arraycopy(doubles(), 0, into, 0, into.length);
  }

  BitSet bits() {
    byte[] bytes = new byte[(int) whole()];
    buffer.get(bytes);
    return BitSet.valueOf(bytes);
  }

  public float[] floats() {
    float[] values = new float[(int) whole()];
    buffer.asFloatBuffer().get(values);
    buffer.position(buffer.position() + Float.BYTES * values.length);
    return values;
  }
}
