package org.headroom.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;

/** Finds the ends of the strings in a JSON text, and decodes them. */
final class JsonStrings {
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";
  private static final int RECENT_KEYS = 64;

  /** The same few keys come in every record, so each is decoded once. */
  private final String[] recentKeys = new String[RECENT_KEYS];

  private final byte[][] recentBytes = new byte[RECENT_KEYS][0];
  private boolean hasEscapes;

  JsonStrings() {
    Arrays.fill(recentKeys, "");
  }

  /** Where the closing quote of a string is; -1 if the string is not valid. */
  int end(byte[] text, int start) {
    int i = start;
    while (i < text.length) {
      int next = text[i] & 0xff;
      if (next == '"') {
        return i;
      }
      int length = next == '\\' ? escapeLength(text, i) : 1;
      if (next < ' ' || length < 0) {
        break;
      }
      i += length;
    }
    return -1;
  }

  /** Decodes a string that {@link #end} has passed, or a value without quotes. */
  String decode(byte[] text, int start, int end) {
    String written = new String(text, start, end - start, UTF_8);
    return hasEscapes && written.indexOf('\\') >= 0 ? unescape(written) : written;
  }

  /** As {@link #decode}, for a string that is likely to come again. */
  String key(byte[] text, int start, int end) {
    int length = end - start;
    int slot = (text[start] + 5 * text[end - 1] + length) & (RECENT_KEYS - 1);
    byte[] recent = recentBytes[slot];
    boolean same = recent.length == length;
    for (int i = 0; same && i < length; i++) {
      same = recent[i] == text[start + i];
    }
    if (!same) {
      recentKeys[slot] = decode(text, start, end);
      recentBytes[slot] = Arrays.copyOfRange(text, start, end);
    }
    return recentKeys[slot];
  }

  /** The length of the escape that starts at this backslash; -1 if it is not valid. */
  private int escapeLength(byte[] text, int backslash) {
    hasEscapes = true;
    if (backslash + 1 < text.length && ESCAPES.indexOf(text[backslash + 1]) >= 0) {
      return 2;
    }
    boolean valid = backslash + 5 < text.length && text[backslash + 1] == 'u';
    for (int i = 2; valid && i < 6; i++) {
      valid = HexFormat.isHexDigit(text[backslash + i]);
    }
    // Jackson decides what a half of a surrogate pair means.
    return valid && !isSurrogate(text, backslash + 2) ? 6 : -1;
  }

  private static boolean isSurrogate(byte[] text, int digits) {
    return HexFormat.fromHexDigit(text[digits]) == 0xd
        && HexFormat.fromHexDigit(text[digits + 1]) >= 8;
  }

  private static String unescape(String written) {
    StringBuilder plain = new StringBuilder(written.length());
    int i = 0;
    while (i < written.length()) {
      char next = written.charAt(i++);
      if (next != '\\') {
        plain.append(next);
      } else if (written.charAt(i) == 'u') {
        plain.append((char) HexFormat.fromHexDigits(written, i + 1, i + 5));
        i += 5;
      } else {
        plain.append(ESCAPED.charAt(ESCAPES.indexOf(written.charAt(i++))));
      }
    }
    return plain.toString();
  }
}
