package org.headroom.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.List;

/**
 * Finds an id from the bytes of a text. Routes name millions of links, and an {@link IdIndex} needs
 * a string for each, which makes reading 300,000 flows take about half as long again.
 *
 * <p>It gives up after a few probes, so it may miss an id that it was given: ask the index then.
 */
public final class IdCache {
  private static final int PROBES = 8;

  private final byte[] bytes;
  private final int[] starts;

  /** An id's number plus one; 0 where there is none. */
  private final int[] slots;

  public IdCache(List<String> ids) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    starts = new int[ids.size() + 1];
    for (int id = 0; id < ids.size(); id++) {
      all.writeBytes(ids.get(id).getBytes(UTF_8));
      starts[id + 1] = all.size();
    }
    bytes = all.toByteArray();
    slots = new int[8 * Integer.highestOneBit(ids.size() + 1)];
    for (int id = 0; id < ids.size(); id++) {
      int slot = slot(bytes, starts[id], starts[id + 1]);
      if (slot >= 0 && isWrittenAsItIs(ids.get(id))) {
        slots[slot] = id + 1;
      }
    }
  }

  /** The id's position in the list, or -1. */
  int find(byte[] text, int start, int end) {
    int slot = slot(text, start, end);
    return slot < 0 ? -1 : slots[slot] - 1;
  }

  /** In a text a backslash starts an escape, and half of a surrogate pair has no bytes. */
  private static boolean isWrittenAsItIs(String id) {
    for (int i = 0; i < id.length(); i++) {
      if (id.charAt(i) == '\\' || Character.isSurrogate(id.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** The slot that holds this id or is free for it, or -1. */
  private int slot(byte[] text, int start, int end) {
    int hash = 0;
    for (int i = start; i < end; i++) {
      hash = (hash + text[i]) * 0x9e3779b1;
    }
    for (int probe = 0; probe < PROBES; probe++) {
      int slot = ((hash ^ (hash >>> 16)) + probe) & (slots.length - 1);
      int id = slots[slot] - 1;
      if (id < 0 || matches(id, text, start, end)) {
        return slot;
      }
    }
    return -1;
  }

  /** Ids are too short to gain from {@code Arrays.equals}, which is slow until it is compiled. */
  private boolean matches(int id, byte[] text, int start, int end) {
    int own = starts[id];
    boolean same = starts[id + 1] - own == end - start;
    for (int i = start; same && i < end; i++) {
      same = bytes[own++] == text[i];
    }
    return same;
  }
}
