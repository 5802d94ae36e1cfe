package org.headroom.topology;

import java.util.HashSet;
import java.util.Set;
import org.headroom.api.BadInputException;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Ids;

/**
 * The names of the numbers that a report or a round carries. They are few, because each one takes a
 * number's memory for every flow in every round that is kept.
 */
public final class ValueNames {
  public static final int MOST = 16;
  private static final int LONGEST = 64;

  private final Set<String> names = new HashSet<>();

  /** Takes note of a name, and gives it as ids are written. */
  public String add(String given) {
    String name = Ids.require(given);
    if (name.length() > LONGEST) {
      throw new BadInputException(
          "the name %s in 'values' is longer than %d characters; shorten it"
              .formatted(ErrorPhrases.quote(name), LONGEST));
    }
    if (!names.add(name)) {
      throw new BadInputException("'values' has " + ErrorPhrases.quote(name) + " twice; keep one");
    }
    if (names.size() > MOST) {
      throw new BadInputException("'values' has more than " + MOST + " names; send fewer");
    }
    return name;
  }
}
