package org.headroom.topology.internal.text;

import static org.headroom.common.Plurals.count;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.topology.InputLimits;

/** The phrases that errors and notes share. */
public final class ErrorPhrases {
  private static final int LONGEST_QUOTE = 80;
  private static final char FIRST_COMBINING_MARK = 0x300;

  private ErrorPhrases() {}

  public static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** The error for an id that does not exist, with the nearest that does. */
  public static BadInputException unknown(
      String noun, String id, Collection<String> ids, String cure) {
    String advice =
        Spelling.nearest(id, ids)
            .map(near -> "did you mean " + quote(near) + "? Otherwise ")
            .orElse("");
    return new BadInputException("there is no " + noun + " " + quote(id) + "; " + advice + cure);
  }

  public static void requireCount(String what, int count, int least, int most) {
    if (count < least || count > most) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the number of %s is %d; give one from %d to %,d",
              what,
              count,
              least,
              most));
    }
  }

  /** Refuses the next one of something, if there are already as many as are allowed. */
  public static void requireRoom(String noun, int present, int most) {
    if (present >= most) {
      throw new BadInputException(
          "there are more than the limit of " + count(most, noun) + "; split the input");
    }
  }

  public static BadInputException tooDeep() {
    return new BadInputException(
        "it nests deeper than the limit of " + InputLimits.DEPTH + " levels; check the brackets");
  }

  /** An id without the space around it. */
  public static String id(String text) {
    String id = trim(text);
    if (id.isEmpty()) {
      throw new BadInputException("an id is empty; give a name");
    }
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
  public static String plain(String name) {
    StringBuilder plain = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c != '-' && c != '_' && !isBlank(c)) {
        plain.append(Character.toLowerCase(c));
      }
    }
    return plain.toString();
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff));
  }

  public static boolean flag(String what, String text) {
    return switch (trim(text).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "y", "t", "on", "1", "1.0", "1,0" -> true;
      case "false", "no", "n", "f", "off", "0", "0.0", "0,0" -> false;
      default ->
          throw new BadInputException(
              what + " is " + quote(text) + "; give true or false, yes or no, 1 or 0");
    };
  }
}
