package org.headroom.cluster.internal.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Reads text as editors save it: UTF-8, or UTF-8 or UTF-16 after a byte order mark. */
final class TextFiles {
  private TextFiles() {}

  static String decode(byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE);
    String text = new String(bytes, wide ? UTF_16 : UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
