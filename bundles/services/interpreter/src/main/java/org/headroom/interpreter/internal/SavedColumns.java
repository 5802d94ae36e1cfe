package org.headroom.interpreter.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Columns of numbers as bytes. Most numbers are zero, and those take one bit each. */
final class SavedColumns {
  private SavedColumns() {}

  /** The key says what the columns belong to; only the same key reads them again. */
  static byte[] write(long key, List<double[]> columns) {
    int size = Long.BYTES;
    for (double[] column : columns) {
      size +=
          maskBytes(column)
              + Double.BYTES * (int) Arrays.stream(column).filter(x -> x != 0).count();
    }
    ByteBuffer out = ByteBuffer.allocate(size).putLong(key);
    for (double[] column : columns) {
      BitSet given = new BitSet(column.length);
      IntStream.range(0, column.length).filter(i -> column[i] != 0).forEach(given::set);
      out.put(Arrays.copyOf(given.toByteArray(), maskBytes(column)));
      given.stream().forEach(i -> out.putDouble(column[i]));
    }
    return out.array();
  }

  /** Fills the columns and moves on, or returns false if they were written under another key. */
  static boolean read(ByteBuffer in, long key, List<double[]> columns) {
    if (in.remaining() < Long.BYTES || in.getLong() != key) {
      return false;
    }
    for (double[] column : columns) {
      byte[] mask = new byte[maskBytes(column)];
      in.get(mask);
      Arrays.fill(column, 0);
      BitSet.valueOf(mask).stream().forEach(i -> column[i] = in.getDouble());
    }
    return true;
  }

  /** Fills each row from the one whose number is given, unless that is -1. */
  static void copy(List<double[]> from, List<double[]> to, int[] rows) {
    for (int column = 0; column < from.size(); column++) {
      double[] old = from.get(column);
      Arrays.setAll(to.get(column), row -> rows[row] < 0 ? 0 : old[rows[row]]);
    }
  }

  private static int maskBytes(double[] column) {
    return (column.length + Byte.SIZE - 1) / Byte.SIZE;
  }
}
