package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.HashSet;
import java.util.Set;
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
    checkInput(
        name.length() <= LONGEST,
        "the name '%s' in 'values' is longer than %s characters; shorten it",
        name,
        LONGEST);
    checkInput(names.add(name), "'values' has '%s' twice; keep one", name);
    checkInput(names.size() <= MOST, "'values' has more than %s names; send fewer", MOST);
    return name;
  }
}
