package org.headroom.common;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;

/**
 * Decodes text as editors and tools save it: as Unicode, else as its XML declaration says, else as
 * Windows-1252. The detectors of ICU, Tika and juniversalchardet guess from the frequencies of
 * letters, and a table of names and numbers has too few: each of them garbles some.
 */
public final class TextDecoder {
  private static final char REPLACEMENT = 0xfffd;

  private TextDecoder() {}

  public static String decode(byte[] bytes, Consumer<String> notes) {
    return decode(bytes, "text", notes);
  }

  /** As the other {@code decode}; the error for a binary file asks for these formats. */
  public static String decode(byte[] bytes, String formats, Consumer<String> notes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1);
    Charset unicode = Charset.forName(unicodeForm(start));
    String text = new String(bytes, unicode);
    boolean damaged =
        text.indexOf(REPLACEMENT) >= 0 && !Arrays.equals(text.getBytes(unicode), bytes);
    if (text.indexOf(0) >= 0 || (damaged && !unicode.equals(UTF_8)) || start.startsWith("%PDF")) {
      throw new BadInputException(
          "this is not a text file but a spreadsheet, an archive or the like, in no format that "
              + "Headroom reads here; give "
              + formats);
    }
    int marks = 0;
    while (text.startsWith("\ufeff", marks)) {
      marks++;
    }
    // Text in another encoding is almost never valid UTF-8, while declarations are often stale.
    int skipped = Math.min(bytes.length, 3 * marks);
    return damaged
        ? new String(bytes, skipped, bytes.length - skipped, codePage(start, text, notes))
        : text.substring(marks);
  }

  /** By the byte-order mark, or else by where the zero of a first character in ASCII falls. */
  private static String unicodeForm(String start) {
    if (start.startsWith("ÿþ\0\0") || start.startsWith("\0\0þÿ")) {
      return start.startsWith("ÿþ") ? "X-UTF-32LE-BOM" : "X-UTF-32BE-BOM";
    }
    if (start.startsWith("ÿþ") || start.indexOf(0) == 1) {
      return "UTF-16LE";
    }
    return start.startsWith("þÿ") || start.indexOf(0) == 0 ? "UTF-16BE" : "UTF-8";
  }

  private static Charset codePage(String start, String asUtf8, Consumer<String> notes) {
    Matcher xml =
        Pattern.compile("(?i)<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf)([a-z][\\w.:-]*)")
            .matcher(start);
    if (xml.find() && Charset.isSupported(xml.group(1))) {
      return Charset.forName(xml.group(1));
    }
    // A code page would garble every accent in a UTF-8 text that has a few bad bytes.
    long bad = asUtf8.chars().filter(c -> c == REPLACEMENT).count();
    if (asUtf8.chars().filter(c -> c > 0x7f).count() >= 2 * bad) {
      throw new BadInputException(
          "line %s: a byte is not UTF-8, though others are; retype it, or save the file as UTF-8"
              .formatted(asUtf8.substring(0, asUtf8.indexOf(REPLACEMENT) + 1).lines().count()));
    }
    notes.accept(
        "the text is not UTF-8 and is read as Windows-1252; if names look wrong, save it as UTF-8");
    return Charset.forName("windows-1252");
  }
}
