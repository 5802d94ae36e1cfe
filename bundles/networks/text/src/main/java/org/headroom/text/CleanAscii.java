package org.headroom.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;

/** Tells, eight bytes at a time, that a text needs no decoding, as most large files do not. */
final class CleanAscii {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private static final int SLICE = 1 << 16;

  private CleanAscii() {}

  /** True only if no byte is beyond ASCII, a zero, a carriage return or a Ctrl-Z. */
  static boolean is(InputStream text) throws IOException {
    byte[] slice = new byte[SLICE];
    for (int size = SLICE; size == SLICE; ) {
      size = text.readNBytes(slice, 0, SLICE);
      Arrays.fill(slice, size, SLICE, (byte) ' ');
      if (!isClean(slice)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isClean(byte[] bytes) {
    LongBuffer all = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asLongBuffer();
    long[] words = new long[512];
    long suspect = 0;
    while (all.hasRemaining()) {
      all.get(words);
      suspect |= suspect(words);
    }
    return (suspect & HIGH_BITS) == 0;
  }

  /** Taking one from each ASCII byte sets a high bit only if one of the bytes is zero. */
  private static long suspect(long[] words) {
    long bits = 0;
    for (long word : words) {
      bits |=
          word | (word - ONES) | ((word ^ ('\r' * ONES)) - ONES) | ((word ^ (0x1a * ONES)) - ONES);
    }
    return bits;
  }
}
