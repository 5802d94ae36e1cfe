package org.headroom.text;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.text.Normalizer;

/** Makes ids and keys that look the same equal. */
public final class Ids {
  private static final char FIRST_COMBINING_MARK = 0x300;

  private Ids() {}

  /** As {@link #trim}, but an empty id is bad input. */
  public static String require(String text) {
    String id = trim(text);
    checkInput(!id.isEmpty(), "an id is empty; give a name");
    return id;
  }

  /** Strips the blanks that come with copied text, and composes accents, as macOS may not. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    String trimmed = text.substring(start, end);
    for (int i = 0; i < trimmed.length(); i++) {
      if (trimmed.charAt(i) >= FIRST_COMBINING_MARK) {
        return Normalizer.normalize(trimmed, Normalizer.Form.NFC);
      }
    }
    return trimmed;
  }

  /** A name in lower case, without the spaces, hyphens and underscores in it. */
  public static String fold(String name) {
    StringBuilder folded = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c != '-' && c != '_' && !isBlank(c)) {
        folded.append(Character.toLowerCase(c));
      }
    }
    return folded.toString();
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff));
  }
}
