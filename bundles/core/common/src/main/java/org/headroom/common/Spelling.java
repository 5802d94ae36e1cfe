package org.headroom.common;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.headroom.api.BadInputException;

/** Matches what a user typed against the names that exist. */
public final class Spelling {
  private Spelling() {}

  /** The name that differs from the text at most in case, hyphens and underscores. */
  public static Optional<String> match(String text, Collection<String> names) {
    return names.contains(text)
        ? Optional.of(text)
        : names.stream().filter(name -> plain(name).equals(plain(text))).findFirst();
  }

  /** As {@link #match}, but no match is bad input, whose message calls a name by the noun. */
  public static String require(String noun, String text, Collection<String> names) {
    Optional<String> name = match(text, names);
    if (name.isEmpty()) {
      throw new BadInputException(
          "there is no " + noun + " '" + text + "'; " + advice(text, names));
    }
    return name.get();
  }

  /** The name that the text is most likely a slip for, if any is near. */
  public static Optional<String> nearest(String text, Collection<String> names) {
    String typed = plain(text);
    return names.stream()
        .filter(name -> typed.length() <= 2 * name.length())
        .min(Comparator.comparingInt(name -> distance(typed, plain(name))))
        .filter(name -> distance(typed, plain(name)) <= Math.max(2, name.length() / 3));
  }

  /** What to type instead: the nearest name if one is near, and then all of them. */
  public static String advice(String text, Collection<String> names) {
    String all = "use one of: " + String.join(", ", names);
    return nearest(text, names)
        .map(name -> "did you mean '" + name + "'? Otherwise " + all)
        .orElse(all);
  }

  private static String plain(String text) {
    return text.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
  }

  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
