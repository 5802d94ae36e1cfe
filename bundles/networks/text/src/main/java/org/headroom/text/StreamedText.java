package org.headroom.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import org.headroom.common.TextDecoder;

/**
 * Decodes bytes as they are read, leniently, so that a text larger than the heap can be counted.
 */
record StreamedText(ByteSource source) {
  private static final int BUFFER = 1 << 16;

  /** The size after unpacking, unless that is past the limit. */
  long size(int mostBytes) throws IOException {
    try (InputStream in = unpacked()) {
      long size = 0;
      // A file that is not packed is not read: skipping only moves its position.
      while (in.read() >= 0) {
        size += 1 + in.skip(mostBytes - size);
        FileLimits.requireSize(size, mostBytes);
      }
      return size;
    }
  }

  boolean hasMoreLinesThan(int most) throws IOException {
    try (InputStream in = unpacked()) {
      byte[] buffer = new byte[BUFFER];
      int lines = 0;
      for (int read = 0; read >= 0 && lines <= most; read = in.read(buffer)) {
        for (int i = 0; i < read; i++) {
          lines += buffer[i] == '\n' ? 1 : 0;
        }
      }
      return lines > most;
    }
  }

  Reader reader() {
    try {
      InputStream in = unpacked();
      Reader reader =
          new BufferedReader(new InputStreamReader(in, TextDecoder.charsetOf(peek(in))), BUFFER);
      reader.mark(1);
      if (reader.read() != 0xfeff) {
        reader.reset();
      }
      return reader;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  InputStream unpacked() throws IOException {
    InputStream in = new BufferedInputStream(source.open(), BUFFER);
    return TextDecoder.startsWith(peek(in), 0x1f, 0x8b)
        ? new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER)
        : in;
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(4);
    byte[] start = in.readNBytes(4);
    in.reset();
    return start;
  }
}
