package org.headroom.inference.feedback.internal;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/**
 * Sorts one link's flows into groups by their suspects. The groups are reused from link to link.
 */
final class FlowGrouper {
  private final List<FlowGroupFactor> groups = new ArrayList<>();
  private LongIntHashMap numbers = new LongIntHashMap();
  private int room;

  void reset(int flows) {
    // Clearing costs as much as the table is large, so one that is far too large is replaced.
    if (flows > room || flows < room / 4) {
      numbers = new LongIntHashMap(flows);
      room = flows;
    } else {
      numbers.clear();
    }
  }

  FlowGroupFactor of(long key) {
    int next = numbers.size();
    int number = numbers.getIfAbsentPut(key, next);
    if (number == groups.size()) {
      groups.add(new FlowGroupFactor());
    }
    if (number == next) {
      groups.get(number).reset();
    }
    return groups.get(number);
  }

  List<FlowGroupFactor> groups() {
    return groups.subList(0, numbers.size());
  }
}
