package org.headroom.proxy.internal.quota;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** The start of a body, which tells an error, and its end, which tells a stream's cost. */
final class BodyEnds {
  private static final int END_BYTES = 4096;

  /** A compressed body must be kept whole. Of a longer one, only the start is read. */
  private static final int MOST_COMPRESSED = 256 << 10;

  private static final int MOST_INFLATED = 4 << 20;

  private static final Set<String> COMPRESSED = Set.of("gzip", "x-gzip", "deflate");

  private final String encoding;
  private final int kept;
  private final ByteArrayOutputStream start = new ByteArrayOutputStream();
  private byte[] end = {};

  BodyEnds(String encoding) {
    this.encoding = encoding.toLowerCase(Locale.ROOT);
    kept = COMPRESSED.contains(this.encoding) ? MOST_COMPRESSED : END_BYTES;
  }

  void add(ByteBuf part) {
    int first = Math.min(part.readableBytes(), kept - start.size());
    start.writeBytes(ByteBufUtil.getBytes(part, part.readerIndex(), first));
    int fresh = Math.min(END_BYTES, part.readableBytes() - first);
    int old = Math.min(end.length, END_BYTES - fresh);
    end = Arrays.copyOfRange(end, end.length - old, end.length + fresh);
    part.getBytes(part.writerIndex() - fresh, end, old, fresh);
  }

  String text() {
    if (kept == END_BYTES) {
      start.writeBytes(end);
      return start.toString(UTF_8);
    }
    BodyEnds plain = new BodyEnds("");
    InputStream packed = new ByteArrayInputStream(start.toByteArray());
    try (InputStream in =
        encoding.equals("deflate")
            ? new InflaterInputStream(packed)
            : new GZIPInputStream(packed)) {
      for (int read = 0; read < MOST_INFLATED && in.available() > 0; read += END_BYTES) {
        plain.add(Unpooled.wrappedBuffer(in.readNBytes(END_BYTES)));
      }
    } catch (IOException cutShort) {
      // What came before the cut is still worth reading.
    }
    return plain.text();
  }
}
