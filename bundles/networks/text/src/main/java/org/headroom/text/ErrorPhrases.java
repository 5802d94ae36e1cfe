package org.headroom.text;

import java.util.Collection;
import java.util.List;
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

  /** The error for a value that is not what its place needs. */
  public static BadInputException wrong(String what, String text, String cure) {
    return new BadInputException(what + " is " + quote(text) + "; " + cure);
  }

  /** The error for a word that is none of the known ones, which the complaint names with %s. */
  public static BadInputException misspelt(String complaint, String word, List<String> known) {
    return new BadInputException(
        complaint.formatted(quote(word)) + "; " + Spelling.advice(word, known));
  }

  /** The note on something that is passed over, and whose name is near to one that is not. */
  public static String unused(String noun, String name, String meant) {
    return "the " + noun + " " + quote(name) + " is not used; did you mean '" + meant + "'?";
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
