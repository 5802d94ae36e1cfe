package org.headroom.text;

import java.util.Collection;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;

/** The phrases that errors and notes share. */
public final class ErrorPhrases {
  private static final int LONGEST_QUOTE = 80;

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
}
