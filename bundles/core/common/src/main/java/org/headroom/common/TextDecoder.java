package org.headroom.common;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text as editors and tools save it. The encoding is found by its byte-order mark, by where
 * zeros fall, or by an XML declaration; what is then not UTF-8 is read as Windows-1252, with a
 * note.
 */
public final class TextDecoder {
  private static final char REPLACEMENT = 0xfffd;

  private TextDecoder() {}

  public static String decode(byte[] bytes, Consumer<String> notes) {
    return new String(toUtf8(bytes, notes), UTF_8);
  }

  /** Valid UTF-8 without a byte-order mark; the same array if it is that already. */
  public static byte[] toUtf8(byte[] bytes, Consumer<String> notes) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInputException(
          "this is a spreadsheet or a zip archive; save it as CSV, or unpack it");
    }
    String wide = wideEncoding(bytes);
    byte[] narrow = wide == null ? bytes : transcode(bytes, Charset.forName(wide));
    if (startsWith(narrow, 0xef, 0xbb, 0xbf)) {
      int marks = 3;
      while (marks + 3 <= narrow.length && Arrays.equals(narrow, 0, 3, narrow, marks, marks + 3)) {
        marks += 3;
      }
      narrow = Arrays.copyOfRange(narrow, marks, narrow.length);
    }
    int allBits = 0;
    for (byte b : narrow) {
      if (b == 0) {
        throw notText();
      }
      allBits |= b;
    }
    // Text in another encoding is almost never valid UTF-8, while declarations are often stale.
    if (allBits >= 0 || isUtf8(narrow)) {
      return narrow;
    }
    Charset declared = declared(narrow);
    if (declared == null) {
      requireNoMixture(narrow);
      notes.accept(
          "the text is not UTF-8 and is read as Windows-1252; if names look wrong, save it as UTF-8");
      return new String(narrow, Charset.forName("windows-1252")).getBytes(UTF_8);
    }
    return transcode(narrow, declared);
  }

  /** A stand-in for the encoding of a text that starts so, good for all that is ASCII in it. */
  public static Charset charsetOf(byte[] start) {
    return Charset.forName(Objects.requireNonNullElse(wideEncoding(start), "UTF-8"));
  }

  public static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  public static BadInputException notText() {
    return new BadInputException("this is not a text file; check the path, or export it as text");
  }

  private static @Nullable String wideEncoding(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe)) {
      return startsWith(bytes, 0xff, 0xfe, 0, 0) ? "UTF-32LE" : "UTF-16LE";
    }
    if (startsWith(bytes, 0xfe, 0xff)) {
      return "UTF-16BE";
    }
    if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return "UTF-32BE";
    }
    if (bytes.length < 4 || (bytes[0] == 0) == (bytes[1] == 0)) {
      return null;
    }
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  }

  private static @Nullable Charset declared(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1);
    Matcher xml =
        Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)").matcher(start);
    if (!xml.find() || xml.group(1).toLowerCase(Locale.ROOT).startsWith("utf")) {
      return null;
    }
    if (!Charset.isSupported(xml.group(1))) {
      throw new BadInputException(
          "the encoding '" + xml.group(1) + "' is unknown; save it as UTF-8");
    }
    return Charset.forName(xml.group(1));
  }

  private static byte[] transcode(byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().getBytes(UTF_8);
    } catch (CharacterCodingException e) {
      throw new BadInputException(
          "it starts as " + charset + " text but does not go on so; save it as UTF-8", e);
    }
  }

  /** A code page would garble every accent in a UTF-8 text that has a few bad bytes. */
  private static void requireNoMixture(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    long bad = text.chars().filter(c -> c == REPLACEMENT).count();
    if (text.chars().filter(c -> c > 0x7f).count() >= 2 * bad) {
      long line = 1 + text.chars().limit(text.indexOf(REPLACEMENT)).filter(c -> c == '\n').count();
      throw new BadInputException(
          "line "
              + line
              + ": a byte is not UTF-8, though others are; retype it, or save the file as UTF-8");
    }
  }

  private static boolean isUtf8(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer scratch = CharBuffer.allocate(1 << 13);
    CoderResult result;
    do {
      result = decoder.decode(in, scratch.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }
}
