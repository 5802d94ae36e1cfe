package org.headroom.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds an id's position in a list. It is a hash table with linear probing, which takes about 10
 * bytes an id where a {@code HashMap} takes 60.
 */
final class IdTable {
  private static final int MOST_PROBES = 32;

  private final List<String> ids;

  /** A position plus one; 0 where there is none. At most half are in use. */
  private int[] slots = {};

  /** Ids that found no slot. Many with one hash code would otherwise take quadratic time. */
  private final Map<String, Integer> overflow = new HashMap<>();

  /** The ids must be distinct, and the list may change only through {@link #add}. */
  IdTable(List<String> ids) {
    this.ids = ids;
    rebuild();
  }

  /** For a list that starts with the ids of another table. */
  IdTable(List<String> ids, IdTable start) {
    this.ids = ids;
    if (2 * ids.size() > start.slots.length) {
      rebuild();
      return;
    }
    slots = start.slots.clone();
    overflow.putAll(start.overflow);
    for (int position = start.ids.size(); position < ids.size(); position++) {
      enter(ids.get(position), position);
    }
  }

  /** The id's position, or -1. */
  int find(String id) {
    int slot = slot(id);
    return slot < 0 ? overflow.getOrDefault(id, -1) : slots[slot] - 1;
  }

  /** Appends the id to the list, unless it is there already. */
  boolean add(String id) {
    if (!enter(id, ids.size())) {
      return false;
    }
    ids.add(id);
    if (2 * ids.size() > slots.length) {
      rebuild();
    }
    return true;
  }

  private void rebuild() {
    slots = new int[4 * Integer.highestOneBit(Math.max(4, ids.size()))];
    overflow.clear();
    for (int position = 0; position < ids.size(); position++) {
      enter(ids.get(position), position);
    }
  }

  private boolean enter(String id, int position) {
    int slot = slot(id);
    if (slot < 0) {
      return overflow.putIfAbsent(id, position) == null;
    }
    if (slots[slot] != 0) {
      return false;
    }
    slots[slot] = position + 1;
    return true;
  }

  /** The slot that holds this id or is free for it, or -1. */
  private int slot(String id) {
    int hash = id.hashCode();
    int first = (hash * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
    for (int probe = 0; probe < MOST_PROBES; probe++) {
      int slot = (first + probe) & (slots.length - 1);
      if (slots[slot] == 0) {
        return slot;
      }
      String held = ids.get(slots[slot] - 1);
      if (held.hashCode() == hash && held.equals(id)) {
        return slot;
      }
    }
    return -1;
  }
}
