package org.headroom.text;

import java.util.Locale;

/** Reads the many spellings of true and false. */
public final class Flags {
  private Flags() {}

  public static boolean parse(String what, String text) {
    return switch (Ids.trim(text).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "y", "t", "on", "1", "1.0", "1,0" -> true;
      case "false", "no", "n", "f", "off", "0", "0.0", "0,0" -> false;
      default -> throw ErrorPhrases.wrong(what, text, "give true or false, yes or no, 1 or 0");
    };
  }
}
