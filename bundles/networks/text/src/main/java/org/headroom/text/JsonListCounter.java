package org.headroom.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Holds the lists in a JSON text's outermost object to their limits. It follows only quotes,
 * brackets and commas, which is many times as fast as reading, and gives up at a comment.
 */
public final class JsonListCounter {
  private static final int SLICE = 1 << 14;
  private static final int LONGEST_KEY = 32;

  /** The most items of a list, and what errors call one. */
  public record Limit(String noun, int most) {}

  private final Map<String, Limit> limits;
  private final Map<String, Integer> sizes = new HashMap<>();
  private final StringBuilder key = new StringBuilder();
  private @Nullable Limit limit;
  private int depth;
  private int line = 1;
  private int items;
  private boolean inString;
  private boolean escaped;
  private boolean beforeItem;
  private boolean gaveUp;

  private JsonListCounter(Map<String, Limit> limits) {
    this.limits = limits;
  }

  /**
   * Counts until every list that has a limit is done, or the text is.
   *
   * @param limits by {@linkplain Ids#fold folded} key
   * @param lastKey the key of a list after which to stop sooner; empty for none
   * @return the size of each of those lists that it met; none if it gave up
   */
  public static Map<String, Integer> count(
      DecodedText text, Map<String, Limit> limits, String lastKey) {
    JsonListCounter counter = new JsonListCounter(limits);
    byte[] slice = new byte[SLICE];
    try (InputStream in = text.input()) {
      for (int size = SLICE; size == SLICE && !counter.isDone(lastKey); ) {
        size = in.readNBytes(slice, 0, SLICE);
        counter.scan(slice, size);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return counter.gaveUp ? Map.of() : counter.sizes;
  }

  private boolean isDone(String lastKey) {
    return gaveUp || sizes.containsKey(lastKey) || sizes.size() == limits.size();
  }

  private void scan(byte[] slice, int size) {
    for (int i = 0; i < size && !gaveUp; i++) {
      byte next = slice[i];
      if (inString) {
        inString = escaped || next != '"';
        escaped = !escaped && next == '\\';
        if (depth == 1 && inString && key.length() < LONGEST_KEY) {
          key.append((char) next);
        }
      } else if (next == '\n') {
        line++;
      } else if (next != ' ' && next != '\t' && next != '\r') {
        outsideStrings(next);
      }
    }
  }

  private void outsideStrings(byte next) {
    // A zero is a sign of UTF-16.
    if (next == '/' || next == '#' || next == 0) {
      gaveUp = true;
    } else if (beforeItem && next != ']') {
      item();
    }
    beforeItem = next == ',' && depth == 2;
    if (next == '"') {
      inString = true;
      if (depth == 1) {
        key.setLength(0);
      }
    } else {
      followBrackets(next);
    }
  }

  private void followBrackets(byte next) {
    if ((next == '[' || next == '{') && ++depth == 2) {
      limit = next == '[' ? limits.get(Ids.fold(key.toString())) : null;
      items = 0;
      beforeItem = true;
    } else if ((next == ']' || next == '}') && --depth == 1 && limit != null) {
      sizes.put(Ids.fold(key.toString()), items);
    }
  }

  private void item() {
    try {
      if (limit != null) {
        FileLimits.requireRoom(limit.noun(), items, limit.most());
      }
    } catch (BadInputException e) {
      throw e.at("line " + line + ", " + key + "[" + items + "]");
    }
    items++;
  }
}
