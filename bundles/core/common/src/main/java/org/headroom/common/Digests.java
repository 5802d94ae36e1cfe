package org.headroom.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256, for telling contents apart and for seeds that do not give each other away. */
public final class Digests {
  private Digests() {}

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }

  /** The first 64 bits, which is enough where nobody forges. */
  public static String brief(byte[] digest) {
    return HexFormat.of().formatHex(digest, 0, Long.BYTES);
  }

  /** A seed of 48 bits, so that spreadsheets and JavaScript keep all its digits. */
  public static long seed(long parent, String purpose) {
    return ByteBuffer.wrap(sha256().digest((parent + " " + purpose).getBytes(UTF_8))).getLong()
        >>> 16;
  }
}
