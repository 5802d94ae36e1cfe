package org.headroom.text;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;

/** The phrases that errors and notes share, and the places that errors name. */
public final class ErrorPhrases {
  private static final int LONGEST_QUOTE = 80;

  private ErrorPhrases() {}

  /**
   * The error whose message has a value for each {@code %s}. A {@code '%s'} is for users' text,
   * which is cut short as by {@link #quote}.
   */
  public static BadInputException badInput(String message, Object... values) {
    Iterator<String> texts = Stream.of(values).map(String::valueOf).iterator();
    UnaryOperator<String> fill = mark -> mark.equals("%s") ? texts.next() : quote(texts.next());
    Matcher marks = Pattern.compile("'%s'|%s").matcher(message);
    return new BadInputException(
        marks.replaceAll(mark -> Matcher.quoteReplacement(fill.apply(mark.group()))));
  }

  /** Refuses the input as {@link #badInput} says, unless the condition holds. */
  public static void checkInput(boolean holds, String message, Object... values) {
    if (!holds) {
      throw badInput(message, values);
    }
  }

  /** Does the work, and puts this place before any error. */
  public static <T> T at(String place, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw e.at(place);
    }
  }

  /** Visits each item with its position, and puts the item's place before any error. */
  public static <T> void forEachAt(
      List<T> items, Function<T, String> place, ObjIntConsumer<T> visitor) {
    for (int i = 0; i < items.size(); i++) {
      try {
        visitor.accept(items.get(i), i);
      } catch (BadInputException e) {
        throw e.at(place.apply(items.get(i)));
      }
    }
  }

  public static String quote(String text) {
    boolean cut = text.length() > LONGEST_QUOTE;
    return "'" + (cut ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
  }

  /** The error for a value that is not what its place needs. */
  public static BadInputException wrong(String what, String text, String cure) {
    return badInput("%s is '%s'; %s", what, text, cure);
  }

  /** The error for a word that is none of the known ones, which the complaint names with %s. */
  public static BadInputException misspelt(String complaint, String word, List<String> known) {
    return badInput(complaint + "; %s", quote(word), Spelling.advice(word, known));
  }

  /** The note on something that is passed over, and whose name is near to one that is not. */
  public static String unused(String noun, String name, String meant) {
    return "the " + noun + " " + quote(name) + " is not used; did you mean '" + meant + "'?";
  }

  /** What has this id; if nothing has, the error is as for {@link #unknown}. */
  public static <T> T lookUp(String noun, String id, Map<String, T> known, String cure) {
    return Optional.ofNullable(known.get(id))
        .orElseThrow(() -> unknown(noun, id, known.keySet(), cure));
  }

  /** The error for an id that does not exist, with the nearest that does. */
  public static BadInputException unknown(
      String noun, String id, Collection<String> ids, String cure) {
    Optional<String> near = Spelling.nearest(id, ids).map(ErrorPhrases::quote);
    String advice = near.map("did you mean %s? Otherwise "::formatted).orElse("");
    return badInput("there is no %s '%s'; %s%s", noun, id, advice, cure);
  }
}
