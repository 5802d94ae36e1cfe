package org.headroom.inference.grid.internal;

import java.util.Arrays;

/** Sorts one link's flows into groups by their suspects. It is reused, so it allocates once. */
final class FlowGrouper {
  private final FlowGroupFactor[] groups;
  private final long[] keys;

  /** Open addressing; holds a group's number plus one. */
  private final int[] table;

  private int mask;
  private int count;

  FlowGrouper(int mostFlows) {
    groups = new FlowGroupFactor[mostFlows];
    keys = new long[mostFlows];
    table = new int[slots(mostFlows)];
  }

  void reset(int flows) {
    mask = slots(flows) - 1;
    Arrays.fill(table, 0, mask + 1, 0);
    count = 0;
  }

  /** The group for a key whose low bits are well mixed. */
  FlowGroupFactor of(long key) {
    int slot = (int) key & mask;
    while (table[slot] != 0 && keys[table[slot] - 1] != key) {
      slot = (slot + 1) & mask;
    }
    if (table[slot] == 0) {
      if (groups[count] == null) {
        groups[count] = new FlowGroupFactor();
      }
      groups[count].reset();
      keys[count] = key;
      table[slot] = ++count;
    }
    return groups[table[slot] - 1];
  }

  int count() {
    return count;
  }

  FlowGroupFactor get(int number) {
    return groups[number];
  }

  private static int slots(int flows) {
    return 4 * Integer.highestOneBit(Math.max(1, flows));
  }
}
