package org.headroom.text;

import java.util.Arrays;
import java.util.List;

/**
 * Finds an id from the parser's own characters. Routes name millions of links, and an {@link
 * IdIndex} needs a string for each, which makes reading 300,000 flows take about half as long
 * again.
 *
 * <p>It gives up after a few probes, so it may miss an id that it was given: ask the index then.
 */
public final class IdCache {
  private static final int PROBES = 8;

  private final char[] characters;
  private final int[] starts;

  /** An id's number plus one; 0 where there is none. */
  private final int[] slots;

  public IdCache(List<String> ids) {
    characters = String.join("", ids).toCharArray();
    starts = new int[ids.size() + 1];
    slots = new int[4 * Integer.highestOneBit(ids.size() + 1)];
    for (int id = 0; id < ids.size(); id++) {
      starts[id + 1] = starts[id] + ids.get(id).length();
      int slot = slot(characters, starts[id], starts[id + 1]);
      if (slot >= 0) {
        slots[slot] = id + 1;
      }
    }
  }

  /** The id's position in the list, or -1. */
  int find(char[] text, int start, int end) {
    int slot = slot(text, start, end);
    return slot < 0 ? -1 : slots[slot] - 1;
  }

  /** The slot that holds this id or is free for it, or -1. */
  private int slot(char[] text, int start, int end) {
    int hash = 0;
    for (int i = start; i < end; i++) {
      hash = (hash + text[i]) * 0x9e3779b1;
    }
    for (int probe = 0; probe < PROBES; probe++) {
      int slot = ((hash ^ (hash >>> 16)) + probe) & (slots.length - 1);
      int id = slots[slot] - 1;
      if (id < 0 || Arrays.equals(characters, starts[id], starts[id + 1], text, start, end)) {
        return slot;
      }
    }
    return -1;
  }
}
