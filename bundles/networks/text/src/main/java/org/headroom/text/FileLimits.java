package org.headroom.text;

import static org.headroom.text.ErrorPhrases.badInput;

import java.util.Locale;
import org.headroom.api.BadInputException;
import org.headroom.common.Plurals;

/** How much a file may hold, and the errors that name a limit. */
public final class FileLimits {
  /** After unpacking. */
  public static final int BYTES = 1 << 30;

  /** The most links or edges, and the most nodes. */
  public static final int LINKS = 2_000_000;

  /** The most flows or demands. */
  public static final int FLOWS = 20_000_000;

  /** How deep lists, objects and elements may nest. */
  public static final int DEPTH = 64;

  private FileLimits() {}

  public static void requireSize(long size, int most) {
    if (size > most) {
      String limit = Plurals.count(most, "byte");
      throw badInput("it is larger than the limit of %s; split the input", limit);
    }
  }

  public static void requireCount(String what, int count, int least, int most) {
    if (count < least || count > most) {
      String range = String.format(Locale.ROOT, "from %d to %,d", least, most);
      throw badInput("the number of %s is %s; give one %s", what, count, range);
    }
  }

  /** Refuses the next one of something, if there are already as many as are allowed. */
  public static void requireRoom(String noun, int present, int most) {
    if (present >= most) {
      throw badInput(
          "there are more than the limit of %s; split the input", Plurals.count(most, noun));
    }
  }

  /** A reader meets a limit on records only once it holds that many, so the heap may end first. */
  public static BadInputException tooLargeForHeap() {
    return badInput(
        "it does not fit in memory; if it is within the limit of %s or edges, as many nodes and %s, give Java more, as in JAVA_OPTS=-Xmx8g",
        Plurals.count(LINKS, "link"), Plurals.count(FLOWS, "flow"));
  }

  public static void requireDepth(int depth) {
    if (depth > DEPTH) {
      throw tooDeep();
    }
  }

  static BadInputException tooDeep() {
    return badInput("it nests deeper than the limit of %s levels; check the brackets", DEPTH);
  }
}
